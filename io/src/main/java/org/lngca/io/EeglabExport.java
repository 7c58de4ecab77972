package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.lngca.Dataset;
import org.lngca.LngcaModel;
import org.lngca.LngcaResult;
import org.lngca.internal.linalg.Decompositions;
import org.lngca.internal.spans.Spans;
import org.lngca.io.internal.array.MatArray;
import org.lngca.io.internal.recording.EeglabWriter;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Signals;

/** A result as an EEGLAB dataset with an ICA decomposition, which MNE-Python reads too. */
public final class EeglabExport {
  /** The file's name in a result folder. */
  public static final String FILE_NAME = "ica.set";

  /** These fill 1.6 of the 2 GB that the format allows. */
  private static final int MOST_VALUES = 400_000_000;

  private EeglabExport() {}

  /**
   * Writes all r components, sources first, and the analysed samples less their mean, because both
   * programs take the mean to be 0. This is an attachment for a {@link ResultFolder}.
   *
   * @param file must not exist
   */
  public static void write(Path file, LngcaResult result, Input input) throws IOException {
    LngcaModel model = result.model();
    int p = model.variables();
    Signals signals = centred(input, model.mean());
    Stream<Event> joins =
        input.segmentStarts().stream().filter(row -> row > 0).map(Event::boundary);
    Stream<Event> spans =
        Spans.of(input.data().badRows()).stream()
            .map(span -> new Event("BAD_span", span[0], span[1] - span[0]));
    List<Event> events =
        Stream.concat(joins, spans)
            .filter(event -> event.nextSample() < signals.samples())
            .sorted(Comparator.comparingDouble(Event::sample))
            .toList();
    Map<String, MatArray> ica =
        Map.of(
            "icachansind",
                MatArray.numbers(
                    new int[] {1, p}, IntStream.rangeClosed(1, p).asDoubleStream().toArray()),
            "icasphere", MatArray.matrix(CommonOps_DDRM.identity(p).get2DData()),
            "icaweights", MatArray.matrix(weights(model)),
            "icawinv", MatArray.matrix(model.mixing()));
    EeglabWriter.create(file, String.valueOf(file.getFileName()), signals, events, ica);
  }

  /**
   * Both programs want the pseudo-inverse of the mixing matrix. Below full rank the unmixing matrix
   * is another left inverse, which gives the same components for all data within that rank.
   */
  private static double[][] weights(LngcaModel model) {
    if (model.rank() == model.variables()) {
      return model.unmixing();
    }
    return Decompositions.pseudoInverse(model.mixing());
  }

  private static Signals centred(Input input, double[] mean) {
    Dataset data = input.data();
    return new Signals(
        input.channels().stream().map(EeglabExport::channel).toList(),
        Math.min(data.samples(), MOST_VALUES / mean.length),
        OptionalDouble.of(data.samplingRate().orElse(1)),
        (first, count) ->
            Arrays.stream(data.rows(first, first + count))
                .map(
                    row ->
                        IntStream.range(0, row.length).mapToDouble(j -> row[j] - mean[j]).toArray())
                .toArray(double[][]::new));
  }

  private static Channel channel(ChannelInfo info) {
    return new Channel(
        info.name(),
        null,
        info.unit(),
        info.position().map(at -> new double[] {at.x(), at.y(), at.z()}).orElse(null));
  }
}
