/**
 * EDF, BDF, BrainVision, EEGLAB, FieldTrip, FIF and WAV recordings. Not API.
 *
 * <h2>Reading</h2>
 *
 * <p>A header that claims more than its file holds is refused, except that EDF and WAV give their
 * whole records or samples, with a warning. A data file is sought beside its header in any letter
 * case, and failing that under the header's own name. Each reader reports the step to which samples
 * were rounded, since the rank depends on it.
 *
 * <ul>
 *   <li>EDF, BDF: the gaps of EDF+D are found from the records' times. Of several rates, that of
 *       the most channels is kept, and the highest if several tie. A trigger's codes are its scaled
 *       values if those are all whole numbers, and otherwise the stored ones.
 *   <li>BrainVision: text, 16- or 32-bit integers or floats, multiplexed or vectorised. {@code New
 *       Segment} markers are gaps, and a {@code Bad Interval} is a bad span.
 *   <li>EEGLAB: MAT versions 5 to 7.3. Events of the type {@code boundary} or −99 are gaps.
 *   <li>FieldTrip: a structure with {@code trial}, {@code label}, and {@code fsample} or {@code
 *       time}.
 *   <li>FIF: skips are gaps. Unprocessed MaxShield data draws a warning. MNE's annotations {@code
 *       BAD boundary} and {@code EDGE boundary} are joins.
 *   <li>WAV: integers of 8 to 32 bits, floats, µ-law and A-law.
 * </ul>
 *
 * <h2>Cleaned copies</h2>
 *
 * <ul>
 *   <li>EDF and BDF keep every byte but the cleaned values and any widened range. Each can be
 *       written as the other, and in EDF each channel is then rescaled to 16 bits.
 *   <li>A .set keeps all fields, with its events, epochs and any ICA weights. Its {@code filename}
 *       is the new one.
 *   <li>FIF keeps every other tag, and the split into files. The parts are called {@code
 *       NAME-1.fif} and so on, or {@code _split-02} if the name has {@code _split-01}, and the
 *       names by which they refer to one another are changed to match.
 *   <li>BrainVision keeps the header, the markers and the layout of the data, apart from the files'
 *       names within them.
 *   <li>WAV keeps the rate and the size of integers. µ-law and A-law become 16-bit integers.
 * </ul>
 *
 * <h2>Conversions</h2>
 *
 * <p>The events are EDF+ annotations, EEGLAB's events, BrainVision's markers, and in FIF MNE's
 * annotations or the epochs' own events. A gap or the start of an epoch becomes a {@code boundary}
 * event, unless an event marks it already. In .set and .mat it always does, because EEGLAB knows no
 * other word for it. There, an event has a type, a latency and a duration. A .set also gets the
 * channels' types, and their positions in millimetres.
 *
 * <p>EDF+ and BDF+ scale each channel to its own range, but keep whole numbers exactly if they fit.
 */
@NullMarked
package org.lngca.io.internal.recording;

import org.jspecify.annotations.NullMarked;
