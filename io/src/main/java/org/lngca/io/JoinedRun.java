package org.lngca.io;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One of several runs that were fitted together.
 *
 * @param firstRow of the joined data, from 0
 * @param offsets what was subtracted from each of the p channels
 * @param selected the file's samples, as the option samples takes them
 * @param dropped those of them, from 0, that lacked a value
 */
record JoinedRun(
    String name,
    String sha256,
    int firstRow,
    double[] offsets,
    Object selected,
    List<Integer> dropped) {

  static JoinedRun of(Input run, int firstRow, double[] offsets) {
    return new JoinedRun(
        String.valueOf(run.file().getFileName()),
        run.sha256(),
        firstRow,
        offsets,
        run.selection().getOrDefault("samples", ""),
        run.droppedSamples());
  }

  /** Returns its entry in result.json, which counts from 1. */
  Map<String, Object> fields() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("inputFile", name);
    json.put("inputSha256", sha256);
    json.put("firstRow", firstRow + 1);
    json.put("samples", selected);
    if (!dropped.isEmpty()) {
      json.put("droppedSamples", dropped.stream().map(sample -> sample + 1).toList());
    }
    json.put("offsets", Arrays.stream(offsets).boxed().toList());
    return json;
  }
}
