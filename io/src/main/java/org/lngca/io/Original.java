package org.lngca.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.linalg.Matrices;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.array.MatFile;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.recording.EdfFile;
import org.lngca.io.internal.recording.EeglabFile;
import org.lngca.io.internal.recording.Recorded;
import org.lngca.io.internal.recording.Recording;
import org.lngca.io.internal.recording.StoredCopy;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Removal;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TableCopy;

/** An open file that is being cleaned, with all that a writer may want to keep of it. */
final class Original {
  private final InputReader reader;
  private final Workspace work;
  private final SignalFile file;
  private final List<Source> sources;
  private final int[] channels;
  private final int samples;
  private final Removal removal;

  /** Opens a file, from which these sources of the result are to go. */
  Original(Path path, InputReader reader, StoredResult result, int[] removed, Workspace work)
      throws IOException {
    this.reader = reader;
    this.work = work;
    InputSelection selection = reader.options().selection();
    Described described = reader.open(List.of(path), work);
    file = described.file();
    if (file instanceof ImageSet images) {
      throw new InvalidInputException(
          images.isVolumes()
              ? "a cleaned NIfTI file must end in .nii or .nii.gz"
              : "clean is for tables, arrays, recordings and NIfTI files, not for pictures");
    }
    sources = work.sources();
    int[] matched = result.match().choose(file, selection, leftOut -> {});
    samples = file.samples(matched);
    Transfer transfer =
        removed.length == 0
            ? new Transfer(matched, result.model())
            : Transfer.of(result, removed, file, matched, described.timing().withoutEpochs(), work);
    channels = transfer.channels();
    removal = new Removal(transfer.model(), removed, selection.samples().within(samples));
  }

  SignalFile file() {
    return file;
  }

  /** Returns the file that was named, which for a recording of several is its header. */
  Source source() {
    return sources.get(0);
  }

  /** Returns the file's channel for each of the model's variables. */
  int[] channels() {
    return channels;
  }

  Removal removal() {
    return removal;
  }

  Optional<Cleaning.Changed> mostChanged() {
    double[] sizes = removal.change().sizes();
    int most = Matrices.fallingOrder(sizes)[0];
    return Optional.of(
            new Cleaning.Changed(file.channels().get(channels[most]).name(), sizes[most]))
        .filter(changed -> changed.size() > 0);
  }

  boolean isTransposed() {
    return reader.options().transpose;
  }

  boolean isRecording() {
    return file instanceof Recorded;
  }

  /** Returns the file, if it is a recording of this kind. */
  <T extends Recording.Container> Optional<T> container(Class<T> kind) {
    return file instanceof Recording recording && kind.isInstance(recording.container())
        ? Optional.of(kind.cast(recording.container()))
        : Optional.empty();
  }

  /** Returns the cleaned numbers of a file that has a {@link #container}. */
  StoredCopy stored() {
    return new StoredCopy((Recording) file, channels, removal);
  }

  /** Returns the EEGLAB dataset, if that is what the file is. */
  Optional<MatValue> dataset() throws IOException {
    return container(EeglabFile.class).isPresent()
        ? EeglabFile.find(MatFile.variables(source(), work))
        : Optional.empty();
  }

  /** Returns the name of the matrix, if the file is a MAT-file of plain variables. */
  Optional<String> variable() throws IOException {
    return !isRecording() && MatFile.isMagic(source())
        ? Optional.of(
            MatFile.nameOfMatrix(MatFile.variables(source(), work), reader.options().variable))
        : Optional.empty();
  }

  /** Returns all cells of a table after cleaning, with NaN for text. A table is read only once. */
  double[][] cleanedTable() throws IOException {
    int width = file.channels().size();
    Limits.requireMemory(
        work.held() + Limits.bytesToHold(samples, (double) samples * width),
        "the table",
        "save it as .npy");
    double[][] rows = file.take(IntStream.range(0, width).toArray(), 0, samples);
    int block = 1 << 12;
    for (int first = 0; first < samples; first += block) {
      removal.apply(
          first, Arrays.copyOfRange(rows, first, Math.min(samples, first + block)), channels);
    }
    return rows;
  }

  /** Returns every channel that fits into one matrix with the cleaned ones, and names the rest. */
  Signals signals() throws IOException {
    IntStream all = IntStream.range(0, file.channels().size());
    if (TableCopy.isTable(file)) {
      double[][] table = cleanedTable();
      int[] numeric =
          all.filter(
                  j -> isCleaned(j) || Arrays.stream(table).anyMatch(row -> !Double.isNaN(row[j])))
              .toArray();
      return signals(
          numeric,
          "columns without numbers",
          (first, count) ->
              Arrays.stream(table, first, first + count)
                  .map(row -> Arrays.stream(numeric).mapToDouble(j -> row[j]).toArray())
                  .toArray(double[][]::new));
    }
    int[] kept =
        all.filter(
                j ->
                    isCleaned(j)
                        || !(file instanceof EdfFile edf)
                        || edf.isSampledLike(j, channels[0]))
            .toArray();
    int[] columns = Arrays.stream(channels).map(j -> Arrays.binarySearch(kept, j)).toArray();
    return signals(
        kept,
        "channels with another rate or no valid range, which only .edf and .bdf keep",
        (first, count) -> {
          double[][] rows = file.read(kept, first, count);
          removal.apply(first, rows, columns);
          return rows;
        });
  }

  private boolean isCleaned(int channel) {
    return Arrays.stream(channels).anyMatch(j -> j == channel);
  }

  private Signals signals(int[] kept, String others, Signals.Reader values) {
    List<Channel> all = file.channels();
    List<String> lost =
        IntStream.range(0, all.size())
            .filter(j -> Arrays.binarySearch(kept, j) < 0)
            .mapToObj(all::get)
            .filter(channel -> !Labels.ANNOTATIONS.equals(channel.leftOutAs()))
            .map(Channel::name)
            .toList();
    if (!lost.isEmpty()) {
      work.warn(
          Message.of(MessageCode.LOSSY_OUTPUT, "left out the " + others + ": " + Listing.of(lost)));
    }
    OptionalDouble rate = reader.options().timing().rate(file, channels);
    return new Signals(Arrays.stream(kept).mapToObj(all::get).toList(), samples, rate, values);
  }

  /**
   * Returns the events in order of time, with a boundary wherever epochs or stretches meet.
   *
   * @param forEeglab whether only its own word marks a join, or the word of any format
   */
  List<Event> events(boolean forEeglab) throws IOException {
    List<Event> stored = file.events(channels);
    List<Event> events = new ArrayList<>(stored);
    if (events.removeIf(event -> !Double.isFinite(event.sample()))) {
      work.warn(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "left out " + (stored.size() - events.size()) + " events that have no time"));
    }
    Set<Integer> marked =
        events.stream()
            .filter(event -> forEeglab ? event.type().equals(Event.BOUNDARY) : event.isJoin())
            .map(Event::nextSample)
            .collect(Collectors.toSet());
    List<Event> joins =
        Arrays.stream(file.breaks(channels))
            .distinct()
            .filter(sample -> sample > 0 && sample < samples && !marked.contains(sample))
            .mapToObj(Event::boundary)
            .toList();
    if (!joins.isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.SEGMENTS_JOINED,
              "joined " + (joins.size() + 1) + " epochs or stretches between gaps end to end"));
    }
    events.addAll(joins);
    events.sort(Comparator.comparingDouble(Event::sample));
    return events;
  }
}
