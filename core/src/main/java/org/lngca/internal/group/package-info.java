/** What subjects share: directions among their samples, or patterns over their channels. */
@NullMarked
package org.lngca.internal.group;

import org.jspecify.annotations.NullMarked;
