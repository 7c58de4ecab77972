package org.lngca.batch.internal;

import java.io.Serializable;
import java.util.List;
import org.lngca.internal.group.Footprint;
import org.lngca.options.Recipe;

/**
 * One analysis.
 *
 * @param name of its result folder
 * @param inputs one file, or the runs that are joined
 * @param samples a trial's range, as the option samples takes it; empty for the whole selection
 * @param inputSha256 of the input's files
 * @param key the hash of those, the range and the settings: equal keys give equal results
 * @param heldBytes an estimate of the memory for the data
 * @param threadBytes an estimate of the memory for each thread's fits
 * @param large whether it may repay starting a GPU
 * @param footprint shows whether it belongs in a group with the others
 */
public record Job(
    String name,
    List<InputFile> inputs,
    String samples,
    String inputSha256,
    String key,
    long heldBytes,
    long threadBytes,
    boolean large,
    Footprint footprint)
    implements Serializable {

  /** Returns the places of its inputs as the summary gives them. */
  public String input() {
    return new Item(name, inputs.stream().map(InputFile::place).toList()).place();
  }

  /** Returns the recipe that reads this job's samples. A trial lies within one epoch. */
  Recipe narrow(Recipe whole) {
    return samples.isEmpty() ? whole : whole.without("epoch_length").with("samples", samples);
  }
}
