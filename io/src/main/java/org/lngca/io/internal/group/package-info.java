/** The folder of a group, as the package org.lngca.batch specifies it. */
@NullMarked
package org.lngca.io.internal.group;

import org.jspecify.annotations.NullMarked;
