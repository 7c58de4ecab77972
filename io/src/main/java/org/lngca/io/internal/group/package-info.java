/** The folder of a group, as batch/README.md specifies it. */
@NullMarked
package org.lngca.io.internal.group;

import org.jspecify.annotations.NullMarked;
