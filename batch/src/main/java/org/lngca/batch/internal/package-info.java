/**
 * How a batch runs, and what the spark module implements. It may change in any release. The stored
 * formats are specified in {@link org.lngca.batch}.
 *
 * <p>Shards take whole inputs in turn, or single trials if there are more shards than inputs. In a
 * group, each shard checks only its own subjects before it fits them, and the one that ends last
 * checks all. For shared samples, the group step then reads every input twice more.
 *
 * <p>On one machine, an analysis gets several threads only if cores would otherwise be idle. One
 * that runs out of memory is tried again alone.
 */
@NullMarked
package org.lngca.batch.internal;

import org.jspecify.annotations.NullMarked;
