/** The rules that name artefacts of EEG, and simulated EEG to try them on. Not API. */
@NullMarked
package org.lngca.inspect.internal.eeg;

import org.jspecify.annotations.NullMarked;
