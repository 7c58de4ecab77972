/**
 * Fits many inputs, and resumes where it stopped. Start at {@link org.lngca.batch.Batch}.
 *
 * <p>The rest of this page specifies what a batch stores in its folder, DIR. In both formats,
 * fields may be added within a version, and a reader must refuse a higher version.
 *
 * <h2>Names and the summary</h2>
 *
 * <p>A result is named after its input, without the extension. Names that are equal in any letter
 * case get the folders that differ in front, then the extension, and then a hash, until they
 * differ.
 *
 * <p>A run ends by writing {@code index.html} and {@code summary.csv}. Both list the inputs of that
 * command, with those of its other shards. In the table, {@code seconds} is the time to read, fit
 * and write, {@code report} is a path within DIR, and the lines of {@code warnings} and {@code
 * notes} are separated by {@code " | "}. A cell that a spreadsheet would take for a formula has an
 * apostrophe in front.
 *
 * <h2>The state, format version 1</h2>
 *
 * <p>{@code DIR/.batch} holds these files. The fields with codes may be absent.
 *
 * <ul>
 *   <li>{@code format.json}: {@code formatVersion}.
 *   <li>{@code inputs/NAME.json}: {@code input}, {@code settings}, and {@code analyses}, each with
 *       {@code name}, {@code samples} and {@code key}. An input that could not be planned has no
 *       analyses, and has {@code error} and {@code errorCode}.
 *   <li>{@code results/NAME.json}: {@code input}, {@code inputSha256}, {@code key}, {@code
 *       resultSha256} (of {@code result.json}), {@code files} (each file's name and bytes), {@code
 *       components}, {@code warnings}, {@code warningCodes}, {@code notes}, {@code seconds} and
 *       {@code defaults}. That last number is 4, and rises when the same options come to give other
 *       counts. A count with a lower number, or none, is kept and draws the warning {@code
 *       dated-result}.
 *   <li>{@code failures/NAME.json}: {@code key}, {@code error}, {@code errorCode}, and {@code time}
 *       in milliseconds since 1970, which may be absent.
 *   <li>{@code reductions/NAME.json}: the {@code files} of a {@link org.lngca.batch.Reduction}'s
 *       folder, or of {@code group}.
 *   <li>{@code lock}: an empty file to lock. Runs without locks, as on Spark, may repeat each
 *       other's work. If their options differ, each result is wholly that of one of them.
 *   <li>{@code work/}: each run's drafts. The next run clears away those of a run that died, or
 *       after a week if there are no locks.
 * </ul>
 *
 * <p>A result is up to date if its {@code key}, {@code resultSha256} and {@code files} all match.
 * Only the report may have another size, since it can be rebuilt. The key is the SHA-256 of these
 * lines, each ended by a line feed: {@code inputSha256}, the trial's range or nothing, and {@code
 * --option=value} for each of {@code settings} in order of name. A file that an option names stands
 * as its SHA-256. The threads, the memory, the shard and the number of a GPU are not among the
 * settings.
 *
 * <h2>The group folder, format version 1</h2>
 *
 * <p>{@code DIR/group} appears whole or not at all. It describes q sources of N subjects, who share
 * either n samples or p channels.
 *
 * <ul>
 *   <li>{@code sources}, for shared samples: an n × q matrix, whose columns have variance 1 and the
 *       longer tail upwards. A row that is bad in any subject is 0. Images also get {@code
 *       sources.nii.gz}, {@code input-mask.nii.gz} and {@code input-mean.nii.gz}, or {@code
 *       source-K.png}, as a result folder does.
 *   <li>{@code patterns}, for shared channels: a p × q matrix. A column is the mean of its members'
 *       patterns, with length 1.
 *   <li>{@code report.html}, {@code group.json}, and for shared samples {@code dual_regression}.
 * </ul>
 *
 * <h3>group.json</h3>
 *
 * <ul>
 *   <li>{@code formatVersion}: 1.
 *   <li>{@code share}: {@code samples} or {@code channels}.
 *   <li>{@code matrixFormat}: the matrices' extension.
 *   <li>{@code components}: q.
 *   <li>{@code subjects}, {@code subjectComponents}: the N names, and each subject's own number of
 *       sources.
 *   <li>{@code leftOut}: each failed {@code subject}, with its {@code error} and {@code errorCode}.
 *   <li>{@code samples}, {@code samplingRate}, {@code badSpans}, {@code imageShape}: for shared
 *       samples, as in {@code result.json}.
 *   <li>{@code channels}, {@code positions}: for shared channels, all that any subject has. Names
 *       are matched in any order and letter case. Inputs without names need the same number of
 *       channels.
 *   <li>{@code eigenvalues}: for shared samples. Each is about the number of subjects who have its
 *       direction.
 *   <li>{@code tests}: each has {@code k}, {@code statistic}, {@code criticalValue}, {@code pValue}
 *       and {@code rejected}, up to the first that does not reject. The statistic is an eigenvalue,
 *       or a cluster's number of subjects, which has no critical value.
 *   <li>{@code sources}: for each group source, {@code matches} gives every subject's agreement
 *       with the others, from 0 to 1. {@code members} lists the subjects above chance, each with
 *       {@code subject}, its own nearest {@code source} from 1, whether that is {@code flipped},
 *       and its {@code match}.
 *   <li>{@code warnings}, {@code warningCodes}: the group's, and then one of each code from the
 *       subjects' fits.
 *   <li>{@code settings}: those of the group step, with the subjects' options under {@code batch}.
 *   <li>{@code provenance}: the {@code version} of lngca.
 * </ul>
 *
 * <h3>dual_regression</h3>
 *
 * <p>The names are FSL's, and their numbers count from 0.
 *
 * <ul>
 *   <li>{@code subjects.txt}: the subjects' names, in the order of those numbers.
 *   <li>{@code dr_stage1_subject00000.txt}: T × q time courses. Each of the T volumes, as it was
 *       fitted, is regressed on the group's maps. For trials, these are patterns over the channels.
 *   <li>{@code dr_stage2_subject00000.nii.gz}: q maps in the data's units. Each voxel is regressed
 *       on those time courses, scaled to variance 1. Other input than NIfTI gets an n × q matrix
 *       instead.
 *   <li>{@code dr_stage2_ic0000.nii.gz}, {@code mask.nii.gz}: for NIfTI, one source's map in every
 *       subject, and the mask. Above 32,767 subjects there is only the mask.
 * </ul>
 */
@NullMarked
package org.lngca.batch;

import org.jspecify.annotations.NullMarked;
