/** The discrepancies, their scores and the GPois spline fit. */
@NullMarked
package org.lngca.internal.discrepancy;

import org.jspecify.annotations.NullMarked;
