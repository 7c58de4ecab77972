/** The page that shows a result. Start at {@link org.lngca.report.Report}. */
@NullMarked
package org.lngca.report;

import org.jspecify.annotations.NullMarked;
