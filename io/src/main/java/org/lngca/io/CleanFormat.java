package org.lngca.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.array.MatArray;
import org.lngca.io.internal.array.MatContents;
import org.lngca.io.internal.array.MatFile;
import org.lngca.io.internal.array.MatValue;
import org.lngca.io.internal.array.MatWriter;
import org.lngca.io.internal.array.NpyFile;
import org.lngca.io.internal.array.OctaveText;
import org.lngca.io.internal.recording.BrainVisionCopy;
import org.lngca.io.internal.recording.BrainVisionFile;
import org.lngca.io.internal.recording.EdfCopy;
import org.lngca.io.internal.recording.EdfExport;
import org.lngca.io.internal.recording.EdfFile;
import org.lngca.io.internal.recording.EeglabWriter;
import org.lngca.io.internal.recording.FieldTripFile;
import org.lngca.io.internal.recording.FifCopy;
import org.lngca.io.internal.recording.FifFile;
import org.lngca.io.internal.recording.Recording;
import org.lngca.io.internal.recording.Triggers;
import org.lngca.io.internal.recording.WavFile;
import org.lngca.io.internal.signal.Archives;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Drafts;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.SampleType;
import org.lngca.io.internal.signal.Signals;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TableCopy;
import org.lngca.io.internal.table.TableExport;

/** The formats of a cleaned file. A file of the same kind is copied, and any other is converted. */
enum CleanFormat {
  CSV,
  TSV,
  TXT,
  NPY,
  MAT,
  EDF,
  BDF,
  SET,
  FIF,
  VHDR,
  WAV;

  static CleanFormat of(Path file) {
    for (CleanFormat format : values()) {
      if (format.extension().equals(Source.extensionOf(String.valueOf(file.getFileName())))) {
        return format;
      }
    }
    throw new InvalidInputException(
        file
            + " must end in .csv, .tsv, .txt, .npy, .mat, .edf, .bdf, .set, .fif, .vhdr, .wav, .nii"
            + " or .nii.gz");
  }

  private String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes the new file, with any that belong to it. */
  void write(Drafts drafts, Original original, Workspace work) throws IOException {
    Path draft = drafts.file();
    String name = drafts.name();
    if (this == FIF) {
      FifCopy.write(drafts, require(original, FifFile.class), original.stored(), work);
    } else if (this == VHDR) {
      BrainVisionCopy.write(
          drafts, require(original, BrainVisionFile.class), original.stored(), work);
    } else if (this == WAV) {
      require(original, WavFile.class).copy(draft, original.stored(), work);
    } else if (!copy(draft, name, original, work)) {
      Signals signals = original.signals();
      List<Event> events = original.events(this == SET || this == MAT);
      convert(draft, name, original, signals, events, work);
      warnOfLosses(original, signals, events, work);
    }
  }

  /** Some formats are written only as a copy of a file of their own. */
  private <T extends Recording.Container> T require(Original original, Class<T> kind) {
    return original
        .container(kind)
        .orElseThrow(
            () ->
                new InvalidInputException(
                    MessageCode.BAD_OPTION,
                    "only a ."
                        + extension()
                        + " file can be cleaned to ."
                        + extension()
                        + "; write its own format, or .bdf or .set, which MNE-Python reads"));
  }

  /** Returns whether the original was of this format's kind, and so has been written. */
  private boolean copy(Path draft, String name, Original original, Workspace work)
      throws IOException {
    // A sheet has been read as comma-separated text.
    boolean sheet = Archives.isMagic(original.source());
    if (isText() && TableCopy.isTable(original.file()) && (this == CSV || !sheet)) {
      if (sheet) {
        work.warn(
            Message.of(
                MessageCode.LOSSY_OUTPUT,
                "the .csv file does not keep formulas, formats or any other sheets"));
      }
      try (OutputStream out = MatrixFormat.open(draft)) {
        TableCopy.write(out, original.file(), original.cleanedTable());
      }
      return true;
    }
    if ((this == EDF || this == BDF) && original.file() instanceof EdfFile edf) {
      try (OutputStream out = MatrixFormat.open(draft)) {
        EdfCopy.write(out, edf, original.channels(), original.removal(), sampleBytes(), work::warn);
      }
      return true;
    }
    Optional<MatValue> dataset = this == SET ? original.dataset() : Optional.empty();
    if (dataset.isPresent()) {
      EeglabWriter.copy(
          draft,
          name,
          MatContents.read(original.source(), work),
          dataset.get(),
          original.signals());
      return true;
    }
    Optional<FieldTripFile> trials = original.container(FieldTripFile.class);
    if (this == MAT && trials.isPresent()) {
      MatContents contents = MatContents.read(original.source(), work);
      MatWriter.write(
          draft, trials.get().cleaned(contents.variables(), original.stored()), contents.order());
      return true;
    }
    Optional<String> variable = this == MAT ? original.variable() : Optional.empty();
    if (variable.isPresent()) {
      MatContents contents = MatContents.read(original.source(), work);
      MatArray matrix = matrix(original.signals(), original.isTransposed());
      MatWriter.write(draft, contents.variables().with(variable.get(), matrix), contents.order());
    }
    return variable.isPresent();
  }

  private void convert(
      Path draft,
      String name,
      Original original,
      Signals signals,
      List<Event> events,
      Workspace work)
      throws IOException {
    boolean named = original.file().named();
    switch (this) {
      case CSV, TSV, TXT -> {
        char delimiter = this == CSV ? ',' : '\t';
        try (OutputStream out = MatrixFormat.open(draft)) {
          if (original.isTransposed()) {
            TableExport.writeTransposed(out, signals, delimiter, work);
          } else {
            TableExport.write(out, signals, named, delimiter);
          }
        }
      }
      case NPY -> {
        int[] shape = shape(signals, original.isTransposed());
        Files.write(draft, NpyFile.headerForDoubles(shape[0] + ", " + shape[1]));
        try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
          signals.store(
              file.position(file.size()),
              original.isTransposed(),
              SampleType.FLOAT64,
              ByteOrder.LITTLE_ENDIAN);
        }
      }
      case MAT -> {
        Map<String, MatArray> variables = new LinkedHashMap<>();
        variables.put("data", matrix(signals, original.isTransposed()));
        signals.rate().ifPresent(hertz -> variables.put("srate", MatArray.number(hertz)));
        if (named) {
          variables.put("chanlocs", EeglabWriter.channels(signals.channels()));
        }
        if (!events.isEmpty()) {
          variables.put("event", EeglabWriter.events(events));
        }
        MatWriter.write(draft, MatArray.struct(variables), ByteOrder.LITTLE_ENDIAN);
      }
      case EDF, BDF -> {
        try (OutputStream out = MatrixFormat.open(draft)) {
          EdfExport.write(out, signals, events, sampleBytes(), work::warn);
        }
      }
      case SET -> {
        List<Event> all = new ArrayList<>(events);
        all.addAll(Triggers.events(signals));
        all.sort(Comparator.comparingDouble(Event::sample));
        EeglabWriter.create(draft, name, signals, all, Map.of());
      }
      case FIF, VHDR, WAV -> throw new AssertionError("these are only copied");
    }
  }

  private void warnOfLosses(Original original, Signals signals, List<Event> events, Workspace work)
      throws IOException {
    boolean bare = isText() || this == NPY;
    boolean matlab = this == MAT || this == SET;
    List<String> lost = new ArrayList<>();
    if (bare && !events.isEmpty()) {
      lost.add(events.size() == 1 ? "the event" : "the " + events.size() + " events");
    }
    if (this == NPY && original.file().named()) {
      lost.add("the channels' names");
    }
    if (!matlab && signals.channels().stream().anyMatch(channel -> channel.position() != null)) {
      lost.add("the positions");
    }
    if ((bare || matlab)
        && signals.channels().stream().anyMatch(channel -> !channel.unit().matches("|µV"))) {
      lost.add("the units");
    }
    if (signals.channels().stream().anyMatch(Channel::isMarkedBad)) {
      lost.add("the marks of bad channels");
    }
    if (!original.file().rejected().isEmpty()) {
      lost.add("the marks of rejected epochs");
    }
    if (original.isRecording()) {
      lost.add(
          bare
              ? "the rate and the header"
              : "header details such as the date, the subject and further fields of events");
    } else if (hasOtherVariables(original, work)) {
      lost.add("any other variables");
    }
    if (!lost.isEmpty()) {
      work.warn(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "the ." + extension() + " file does not keep " + String.join("; ", lost)));
    }
  }

  private static boolean hasOtherVariables(Original original, Workspace work) throws IOException {
    Optional<String> variable = original.variable();
    return variable.isPresent()
        ? !MatFile.variables(original.source(), work).fields().equals(List.of(variable.get()))
        : Archives.isMagic(original.source()) || OctaveText.isMagic(original.source());
  }

  private boolean isText() {
    return this == CSV || this == TSV || this == TXT;
  }

  private int sampleBytes() {
    return this == EDF ? 2 : 3;
  }

  private static int[] shape(Signals signals, boolean transposed) {
    return transposed
        ? new int[] {signals.width(), signals.samples()}
        : new int[] {signals.samples(), signals.width()};
  }

  private static MatArray matrix(Signals signals, boolean transposed) {
    return MatArray.samples(shape(signals, transposed), signals, !transposed, SampleType.FLOAT64);
  }
}
