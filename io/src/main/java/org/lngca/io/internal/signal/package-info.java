/** What every reader is made of: channels, stored numbers, files and limits. Not API. */
@NullMarked
package org.lngca.io.internal.signal;

import org.jspecify.annotations.NullMarked;
