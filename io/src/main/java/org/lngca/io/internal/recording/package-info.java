/** EDF, BDF, BrainVision, EEGLAB and FIF recordings. Not API. */
@NullMarked
package org.lngca.io.internal.recording;

import org.jspecify.annotations.NullMarked;
