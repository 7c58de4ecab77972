/**
 * What every reader is made of: channels, stored numbers, files and limits. Not API.
 *
 * <p>Channels that are not signals are recognised by their labels, and from 10 rows up also by
 * their values. A table is judged whole, and an array or a recording by its selected samples.
 *
 * <ul>
 *   <li>A clock rises evenly, holds Unix time, or rises under a name such as {@code time} or {@code
 *       index}. A variable by which a table is sorted rises unevenly, and is kept.
 *   <li>A counter climbs by equal steps at equal distances, and falls only to start again.
 *   <li>A marker or a state changes in at most 5 % of its steps, while a larger number of other
 *       channels change all the time. Beside a clock or a counter, 25 % and two such channels are
 *       enough.
 * </ul>
 */
@NullMarked
package org.lngca.io.internal.signal;

import org.jspecify.annotations.NullMarked;
