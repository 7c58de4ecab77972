/**
 * Reads tables, arrays, recordings and images, and writes and reads result folders.
 *
 * <pre>{@code
 * ResultFolder folder = ResultFolder.at(Path.of("trial"));
 * Input input = InputReader.withDefaults().withChannels("1-125").read(file);
 * folder.check(file);
 * folder.write(Lngca.withDefaults().fit(input.data()), input);
 * }</pre>
 *
 * <p>A file that cannot be read is an {@link org.lngca.InvalidInputException}. One that cannot be
 * written is an {@link java.io.IOException}. Both name the cause in one line.
 */
@NullMarked
package org.lngca.io;

import org.jspecify.annotations.NullMarked;
