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
 *
 * <h2>The format of result.json</h2>
 *
 * <p>A result has n samples, p channels, rank r and q sources. Fields may be added within a
 * version. A reader should ignore those that it does not know, and refuse a higher {@code
 * formatVersion}. A number that is not finite is written as {@code null}. Rows are those of the
 * matrix {@code sources}, counted from 1.
 *
 * <p>Besides the fields that have a condition below, these may be absent from a stored result:
 * {@code setAside}, {@code notes}, {@code warningCodes}, {@code noteCodes}, {@code
 * resampledSamples}, {@code resampledDimensions}, {@code varianceShares}, {@code
 * unfilteredVarianceShares}, {@code suggestions} and {@code excerpt}.
 *
 * <h3>The data</h3>
 *
 * <ul>
 *   <li>{@code formatVersion}: 1, or 2 after fMRI preprocessing. The fields are the same, but the
 *       model of version 2 holds only for data that is prepared alike.
 *   <li>{@code matrixFormat}: the matrices' extension, {@code csv}, {@code npy} or {@code mat}.
 *   <li>{@code samples}, {@code variables}, {@code rank}, {@code components}: n, p, r and q.
 *   <li>{@code channels}: the p names, in order. The matrices hold no names, so that no spreadsheet
 *       takes one for a formula.
 *   <li>{@code samplingRate}: in hertz, for a time series only.
 *   <li>{@code units}: for a recording, p units, with {@code µV} for any voltage.
 *   <li>{@code positions}: if any are known, p of {@code [x, y, z]} or {@code null}. The axes point
 *       to the right ear, the nose and the vertex, in the file's unit of length.
 *   <li>{@code segmentStarts}: if a time series has epochs, joins or bad spans, the row at which
 *       each stretch or span begins.
 *   <li>{@code badSpans}: if the fit left any out, the rows {@code [first, last]} of each.
 *   <li>{@code droppedSamples}: if any were left out for a missing value, their numbers in the
 *       file, from 1.
 *   <li>{@code imageShape}: for images, the width, the height and any depth.
 * </ul>
 *
 * <h3>The fit</h3>
 *
 * <ul>
 *   <li>{@code discrepancies}: r values, which fall within the sources and within the rest.
 *   <li>{@code stability}: q values from 0 to 1, for how well the starts agree on each source.
 *   <li>{@code varianceShares}: q values, each the share of the channels' summed variance that
 *       removing a source takes away. It is measured on the data as the fit saw it, outside bad
 *       spans.
 *   <li>{@code unfilteredVarianceShares}: after a high-pass, the same for the unfiltered data.
 *   <li>{@code suggestions}: if the artefact rules suit the input, an entry for each source that
 *       meets one, with {@code source} (from 1), {@code kind} and {@code evidence}. Kinds may be
 *       added.
 *   <li>{@code excerpt}: the rows {@code [first, step, count]} of each window of the matrix {@code
 *       excerpt}.
 *   <li>{@code tests}: in the order in which they ran, and empty if q was given. Each has {@code
 *       k}, {@code statistic}, {@code criticalValue}, {@code pValue}, {@code level} (after any
 *       correction), {@code resamples} (how many were used), {@code resampledSamples} and {@code
 *       resampledDimensions} (the shape of a resample), and {@code rejected}.
 *   <li>{@code setAside}: what the count left out. Each entry has {@code kind} ({@code tone},
 *       {@code drift} or {@code edge-transient}), {@code count}, and the {@code components} and
 *       {@code highpass} (in hertz, or {@code none}) that would extract it.
 *   <li>{@code converged}, {@code iterations}: of the final estimate.
 *   <li>{@code warnings}, {@code notes}: one line for each message. A note is no cause for concern.
 *   <li>{@code warningCodes}, {@code noteCodes}: the code of each, in the same order.
 *   <li>{@code provenance}: lngca's {@code version}, the {@code backend}, {@code inputFile} (the
 *       name without its folder), {@code inputSha256} (of all files that were read, one after
 *       another: header, data, markers, mask), and {@code inputChannels} (how many the file has).
 * </ul>
 *
 * <h3>The settings</h3>
 *
 * <p>{@code settings} holds the values in force, with defaults resolved. A field means what the
 * option of that name does, unless it is explained here.
 *
 * <ul>
 *   <li>Of every fit: {@code asPublished}, {@code components} and {@code rank} (each a number or
 *       {@code auto}), {@code discrepancy}, {@code estimator}, {@code starts} (how many ran),
 *       {@code givenStart} (whether a starting matrix was given), {@code maxIterations}, {@code
 *       tolerance}, {@code precision} and {@code seed}.
 *   <li>Where they apply: {@code pca} (how many principal components were kept), {@code highpass}
 *       (the cutoff in hertz), {@code highpassAutomatic} (true if lngca chose to filter), {@code
 *       startSamples} (the size of the subsample on which the starts ran) and {@code sparseRefit}
 *       (how many very sparse sources were refitted).
 *   <li>If the count was tested: {@code statistic}, {@code method}, {@code search}, {@code null},
 *       {@code resamples}, {@code alpha}, {@code level} (after any correction), {@code
 *       earlyStopping}, {@code testStarts} and {@code testIterations}. There may also be {@code
 *       noise} (the null in words), {@code epochs} (how many the null blended) and, under the
 *       spectral null, {@code keepEdges} (true if the rule for edges was off).
 *   <li>{@code selection}: how the input was read. It has {@code samples} and {@code transpose},
 *       and those of {@code channels}, {@code exclude}, {@code rate}, {@code epochLength}, {@code
 *       keepBadSpans}, {@code dropMissing}, {@code header}, {@code delimiter}, {@code decimal},
 *       {@code encoding}, {@code variable} and {@code mask} that were given. For NIfTI it may also
 *       have {@code keepConstant} (true if constant voxels were fitted), {@code tr}, {@code
 *       maskFound} (true if the brain was found automatically), and {@code preprocess} with {@code
 *       driftPeriod}.
 * </ul>
 *
 * <h2>The other files of a result</h2>
 *
 * <ul>
 *   <li>{@code mean} is one row in CSV and MAT, and has the shape (p,) in NPY. When q is 0, {@code
 *       sources} is an empty CSV file, or an n × 0 array. MAT files are of version 5.
 *   <li>{@code excerpt} holds up to three windows of the p channels as the fit saw them, one after
 *       another. A window has 4 s, or at least 200 samples. There is none for images, for q = 0, or
 *       above 1000 channels.
 *   <li>{@code source-K.png} is 16-bit grey, from the source's lowest value to its highest. {@code
 *       sources.nii.gz} has q volumes of floats, with the input's NIfTI version, qform and sform.
 *       Samples outside the mask are 0. {@code input-mask.nii.gz} and {@code input-mean.nii.gz} may
 *       be absent.
 *   <li>{@code source-K.wav} is 16-bit sound, as loud as it can be without clipping.
 *   <li>In {@code ica.set}, {@code icawinv} is the mixing matrix, {@code icaweights} its
 *       pseudo-inverse, {@code icasphere} the identity, and {@code icachansind} 1 to p. {@code
 *       data} holds up to 400 million values, and {@code chanlocs} the channels' names and
 *       positions. {@code srate} is 1 if there is no rate. {@code event} has only {@code boundary}
 *       events, and {@code BAD_span} for bad spans.
 *   <li>In {@code melodic.ica}, with A the T × q time courses and S the sources, z-map k is Sₖ / (σ
 *       √[(AᵀA)⁻¹]ₖₖ), where σ is the voxel's residual deviation on T − q degrees of freedom. It is
 *       Sₖ itself if there is no residual. {@code melodic_mix} is A, and {@code mixing.tsv} is A
 *       with tabs and a header. {@code melodic_FTmix} has the squared Fourier moduli of A, without
 *       the zero frequency.
 * </ul>
 *
 * <p>The folder is built in a hidden {@code .lngca-…} folder beside its place, and then renamed. An
 * error or Ctrl-C removes the hidden folder, so only a hard kill during the writing leaves it
 * behind. An earlier result is moved into it, as {@code earlier}, only once the new one is
 * complete.
 */
@NullMarked
package org.lngca.io;

import org.jspecify.annotations.NullMarked;
