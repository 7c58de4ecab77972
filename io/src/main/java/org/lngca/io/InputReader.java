package org.lngca.io;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;
import org.lngca.io.internal.image.ImageSet;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Hashing;
import org.lngca.io.internal.signal.SignalFile;
import org.lngca.io.internal.signal.Source;
import org.lngca.io.internal.signal.Workspace;
import org.lngca.io.internal.table.TableOptions;

/**
 * Reads a table (text, .xlsx), an array (.npy, .npz, .mat), a recording (EDF, BDF, BrainVision,
 * EEGLAB, FieldTrip, FIF, WAV) or images (PNG, JPEG, TIFF, NIfTI). Any of them may be compressed
 * with gzip. A file of a BIDS dataset is read with its sidecars.
 *
 * <p>Instances are immutable. Each {@code with…} method returns a copy, and stands for the option
 * of the same name, which is how a {@link org.lngca.Message} refers to it.
 */
public final class InputReader {
  private final ReadOptions options;

  private InputReader(ReadOptions options) {
    this.options = options;
  }

  /** Returns a reader of every sample of every signal, which works out a table's layout. */
  public static InputReader withDefaults() {
    return new InputReader(new ReadOptions());
  }

  /**
   * Reads these channels in this order, even those that are left out by default.
   *
   * @param list names, numbers and ranges of either, such as "1-8,Cz,A1-A4"; numbers count all the
   *     file's channels from 1
   */
  public InputReader withChannels(String list) {
    return with(o -> o.channels = Objects.requireNonNull(list));
  }

  /** Leaves out these channels, given as for {@link #withChannels}. */
  public InputReader withExclude(String list) {
    return with(o -> o.excluded = Objects.requireNonNull(list));
  }

  /**
   * Reads a range such as "1-1024" or "513-", counted from 1 and inclusive, or several in order, as
   * in "1-500,701-". They are joined end to end.
   */
  public InputReader withSamples(String range) {
    return with(o -> o.samples = SampleRanges.parse(range));
  }

  /** Takes the rows of a table or array as channels, and its columns as samples. */
  public InputReader withTranspose() {
    return with(o -> o.transpose = true);
  }

  /** Marks the data as a time series with this sampling rate, in place of any in the file. */
  public InputReader withRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("rate"), " must be positive, not " + hertz);
    }
    return with(o -> o.rate = OptionalDouble.of(hertz));
  }

  /**
   * Takes the selected samples as epochs of one length, one after another. No filter then runs
   * across a join, and the spectral null allows for epochs. A {@link Cleaner} ignores it.
   *
   * @param samples in each epoch; reading fails unless it divides the selection
   * @throws InvalidInputException unless it is positive
   * @since 0.2.0
   */
  public InputReader withEpochLength(int samples) {
    if (samples < 1) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("epoch_length"), " must be at least 1, not " + samples);
    }
    return with(o -> o.epochLength = OptionalInt.of(samples));
  }

  /**
   * Takes the samples that are marked bad, held or corrupt as any others, and ignores the joins
   * that only an annotation marks. By default a fit leaves those samples out.
   *
   * @since 0.2.0
   */
  public InputReader withBadSpansKept() {
    return with(o -> o.badSpansKept = true);
  }

  /** Leaves out each sample in which a selected value is missing, unreadable or not finite. */
  public InputReader withDropMissing() {
    return with(o -> o.dropMissing = true);
  }

  /**
   * Reads this array of a .mat or .npz file, or this sheet of a workbook. A field of a struct is
   * named as in "trial.data".
   */
  public InputReader withVariable(String name) {
    return with(o -> o.variable = Objects.requireNonNull(name));
  }

  /** Reads only the pixels or voxels at which this image, of the same shape, is not 0. */
  public InputReader withMask(Path image) {
    return with(o -> o.mask = Objects.requireNonNull(image)).with(o -> o.findsBrain = false);
  }

  /**
   * Reads only the brain of NIfTI volumes, and fails if they show none. By default that is sought
   * only in an fMRI run.
   *
   * @since 0.2.0
   */
  public InputReader withAutomaticMask() {
    return with(o -> o.mask = null).with(o -> o.findsBrain = true);
  }

  /**
   * Reads every voxel that varies, also of an fMRI run.
   *
   * @since 0.3.0
   */
  public InputReader withoutMask() {
    return with(o -> o.mask = null).with(o -> o.findsBrain = false);
  }

  /**
   * Takes NIfTI volumes as an fMRI run, which goes through {@link org.lngca.FmriPreprocessing}. By
   * default the volumes decide. A result remembers it, and a {@link Cleaner} and {@link
   * StoredResult#readMatching} repeat it.
   *
   * @since 0.2.0
   */
  public InputReader withFmriPreprocessing() {
    return with(o -> o.fmri = true);
  }

  /**
   * Takes NIfTI volumes as a stack of maps, whose values stay as they are.
   *
   * @since 0.3.0
   */
  public InputReader withoutFmriPreprocessing() {
    return with(o -> o.fmri = false);
  }

  /**
   * States the time between the volumes of a NIfTI run, in place of its header's.
   *
   * @param seconds positive
   * @since 0.2.0
   */
  public InputReader withRepetitionTime(double seconds) {
    return with(o -> o.repetitionTime = positive("tr", seconds));
  }

  /**
   * Sets the shortest period that {@link #withFmriPreprocessing} removes as drift. Default: 100.
   *
   * @param seconds positive
   * @since 0.2.0
   */
  public InputReader withDriftPeriod(double seconds) {
    return with(o -> o.driftPeriod = positive("drift_period", seconds));
  }

  /** States the encoding of a table or of a BrainVision header. */
  public InputReader withEncoding(Charset encoding) {
    return with(o -> o.encoding = Objects.requireNonNull(encoding));
  }

  /** States whether a table has a row of names. */
  public InputReader withHeader(boolean header) {
    return with(o -> o.header = header);
  }

  /** States what separates a table's cells. A space stands for any run of spaces and tabs. */
  public InputReader withDelimiter(char delimiter) {
    if (TableOptions.DELIMITERS.indexOf(delimiter) < 0) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("delimiter"),
          " must be comma, semicolon, tab, bar or space");
    }
    return with(o -> o.delimiter = delimiter);
  }

  /** States a table's decimal mark, '.' or ','. */
  public InputReader withDecimal(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION, option("decimal"), " must be point or comma");
    }
    return with(o -> o.decimal = mark);
  }

  /**
   * Sets the number of threads, counting the caller's. A second one hashes the files while they are
   * read. Default: 1.
   *
   * @param count at least 1
   * @since 0.3.0
   */
  public InputReader withThreads(int count) {
    return with(o -> o.threads = ReadOptions.threads(count));
  }

  /**
   * Reads the selected part of a file, or of a folder of images. The path "-" is standard input.
   *
   * @throws InvalidInputException if the file is missing, damaged or ambiguous, if the selection
   *     does not fit it or in memory, or if a selected value is not finite
   */
  public Input read(Path file) {
    return read(List.of(file));
  }

  /**
   * Reads one file as {@link #read(Path)} does, or several images as the variables of one input.
   * Other files are runs, which are joined end to end. Their channels are matched by name, and each
   * is moved to the means of the first.
   */
  public Input read(List<Path> paths) {
    if (paths.size() < 2 || paths.stream().anyMatch(ImageSet::isNamed)) {
      return read(paths, null);
    }
    // A pattern such as run*.* names all the files of each recording.
    return Joining.of(paths.stream().map(InputReader::header).distinct().map(this::read).toList());
  }

  private static Path header(Path file) {
    try {
      return Source.header(file);
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    }
  }

  /** Reads the channels that a stored result needs, or with null those of the selection. */
  Input read(List<Path> paths, @Nullable ChannelMatch match) {
    if (paths.isEmpty()) {
      throw new InvalidInputException("no input file was given");
    }
    Path file = paths.get(0);
    InputSelection selection = options.selection();
    try (Workspace work = new Workspace()) {
      Described described = open(paths, work);
      SignalFile source = described.file();
      Timing timing = described.timing();
      int[] channels =
          match == null
              ? selection.choose(source.channels(), work::warn)
              : match.choose(source, selection, work::warn);
      Hashing hashing = work.startHashing(options.threads > 1);
      if (match != null && !match.isFitted(hashing.await())) {
        ChannelMatch.refuseBad(source, channels);
      }
      boolean screen = match == null && selection.channels() == null;
      Map<String, Object> ofVolumes = new LinkedHashMap<>();
      SampleLoader loader = new SampleLoader(source, channels, timing, work);
      // A table gives up its rows as they are loaded, so these come first.
      List<BodyChannel> body = match == null ? loader.bodyChannels(selection) : List.of();
      Samples samples =
          source instanceof ImageSet images && images.isVolumes()
              ? new VolumeLoader(images, channels, screen, described.volumes(), work)
                  .load(selection.samples(), timing, ofVolumes)
              : loader.load(selection.samples(), screen, options.dropMissing);
      int available = source.samples(channels);
      Map<String, Object> stated = options.describe(available);
      stated.putAll(ofVolumes);
      described.lineFrequency().ifPresent(hertz -> stated.put(Input.LINE_FREQUENCY, hertz));
      Input.Origin origin =
          new Input.Origin(
              file,
              work.files(),
              hashing.await(),
              source.channels().stream().map(Channel::name).toList(),
              List.of());
      return new Input(
          origin,
          described.note().map(samples::withNote).orElse(samples),
          stated,
          work.warnings(),
          body.stream()
              .map(each -> each.without(selection.samples().within(available), samples.dropped()))
              .toList());
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw Failures.after(paths.size() == 1 ? file + ": " : "", e);
    }
  }

  /** Finds what {@link #read(Path)} would select, and fails as it does, but checks no values. */
  public Outline outline(Path file) {
    try (Workspace work = new Workspace()) {
      Described described = open(List.of(file), work);
      return new Outline(described.file(), options.selection(), described.timing(), work);
    } catch (IOException e) {
      throw Failures.unreadable(file, e);
    } catch (InvalidInputException e) {
      throw Failures.after(file + ": ", e);
    }
  }

  /** Opens the files, and refuses options that do not suit them. */
  Described open(List<Path> paths, Workspace work) throws IOException {
    SignalFile source = options.files().open(paths, options.transpose, work);
    boolean nifti = source instanceof ImageSet images && images.isVolumes();
    options.volumes().check(nifti);
    if (nifti && options.rate.isPresent()) {
      work.warn(
          Message.of(
              MessageCode.OPTION_IGNORED,
              option("rate"),
              " is that of the samples, which here are voxels",
              advice("; ", option("tr"), " gives the time between volumes")));
    }
    return Described.of(source, options, work);
  }

  /** Returns a copy that does to volumes what was done to those of a result. */
  InputReader repeating(StoredResult result, boolean cleaning) {
    return with(o -> o.repeat(result, cleaning));
  }

  ReadOptions options() {
    return options;
  }

  private InputReader with(Consumer<ReadOptions> change) {
    ReadOptions copy = options.clone();
    change.accept(copy);
    return new InputReader(copy);
  }

  private static double positive(String name, double seconds) {
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option(name),
          " must be a positive number of seconds, not " + seconds);
    }
    return seconds;
  }
}
