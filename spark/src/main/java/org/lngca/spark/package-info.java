/**
 * The batch as a Spark job. Its contract is the command line; only the entry points are public. The
 * jar holds neither Spark nor Hadoop. Building it takes a minute, so {@code mvn package} does that
 * only with {@code -DskipTests} or {@code -Pslow}.
 *
 * <ul>
 *   <li>There is one task for each input, to hash it, and then one for each analysis. Any {@code
 *       spark.serializer} will do, and Kryo needs no class registered.
 *   <li>Retries and speculation are safe, because each attempt writes a draft of its own, and only
 *       the driver renames the draft of the attempt that Spark accepts. Where renaming a folder
 *       copies it, as on S3, a driver that dies can leave part of a result, which the next run
 *       replaces.
 *   <li>The vector kernels work in the executor's heap. Where ND4J takes their place, its memory
 *       counts as overhead.
 *   <li>A task uses the cards that Spark assigns to it. The discovery script may list UUIDs, or the
 *       indices of {@code nvidia-smi} as Spark's own script does. {@code CUDA_VISIBLE_DEVICES} may
 *       renumber the cards.
 *   <li>Under {@code auto}, each executor checks its card, takes the CPU if it must, and says why
 *       in its log. Under {@code cuda}, an executor whose card faults ends, and Spark starts
 *       another.
 *   <li>The driver does a group's step on its CPU.
 * </ul>
 *
 * <p>The same jar passes its tests on Spark 4.2.1, and on 3.5.5 with Scala 2.12, both under Java
 * 17. The tests have separate executor JVMs on one machine, Hadoop's local file system, and
 * simulated GPUs. CI runs 4.2.1, and {@code -Dlngca.sparkJars=FOLDER} tests another Spark's jars.
 */
@NullMarked
package org.lngca.spark;

import org.jspecify.annotations.NullMarked;
