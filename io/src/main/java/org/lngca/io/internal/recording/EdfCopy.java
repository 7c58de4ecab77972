package org.lngca.io.internal.recording;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.recording.EdfFields.Field;
import org.lngca.io.internal.signal.Labels;
import org.lngca.io.internal.signal.Limits;
import org.lngca.io.internal.signal.Removal;
import org.lngca.io.internal.table.Numbers;

/**
 * Writes an EDF or BDF file again, record by record, with some channels cleaned. In the same format
 * every other byte stays, unless a cleaned channel needs a wider range.
 */
public final class EdfCopy {
  /** Room for the time of a record. */
  private static final int STAMP_SAMPLES = 12;

  private final EdfFile edf;
  private final EdfHeader header;
  private final int[] cleaned;
  private final Removal removal;
  private final int width;
  private final EdfFields fields;
  private final Track[] tracks;

  /** Into how many records each is cut. */
  private int parts = 1;

  /** What becomes of one signal. */
  private static final class Track {
    boolean annotations;
    boolean trigger;

    /** Whether its samples are made from its values, and not copied. */
    boolean recoded;

    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    IntToDoubleFunction values = digital -> digital;
    double gain;
    double shift;
    int perRecord;
  }

  private EdfCopy(EdfFile edf, int[] cleaned, Removal removal, int width) throws IOException {
    this.edf = edf;
    this.header = edf.header();
    this.cleaned = cleaned;
    this.removal = removal;
    this.width = width;
    fields = new EdfFields(edf.bytes().read(0, header.offset()).array());
    tracks = new Track[header.signals().size()];
    for (int j = 0; j < tracks.length; j++) {
      EdfHeader.Signal signal = header.signals().get(j);
      Track track = new Track();
      track.annotations = Labels.isAnnotations(signal.label());
      track.trigger = edf.channels().get(j).isTrigger() && edf.isUsable(j);
      // The two formats spell codes differently.
      track.recoded =
          track.trigger
              ? width != header.width()
              : width < header.width() && !track.annotations && Double.isFinite(signal.gain());
      track.values = track.trigger ? edf.values(j) : signal::value;
      track.gain = signal.gain();
      track.shift = signal.shift();
      track.perRecord = signal.perRecord();
      tracks[j] = track;
    }
    Arrays.stream(cleaned).forEach(j -> tracks[j].recoded |= !removal.isEmpty());
  }

  /**
   * Writes the copy.
   *
   * @param cleaned the file's channel for each of the model's variables
   * @param width bytes in each sample: 2 for EDF, 3 for BDF
   */
  public static void write(
      OutputStream out,
      EdfFile edf,
      int[] cleaned,
      Removal removal,
      int width,
      Consumer<Message> warnings)
      throws IOException {
    double recordBytes = (double) edf.header().recordBytes();
    // An array ends at 2 GB, however large the heap is.
    Limits.requireMemory(
        recordBytes > 1 << 30 ? Double.MAX_VALUE : 16 * recordBytes,
        "one data record",
        "write another format");
    EdfCopy copy = new EdfCopy(edf, cleaned, removal, width);
    copy.measure();
    copy.chooseScales(warnings);
    if (width != copy.header.width()) {
      copy.changeFormat(warnings);
    }
    if (width < copy.header.width()) {
      copy.shortenRecords(warnings);
    }
    copy.fields.set(Field.RECORDS, copy.header.records() * copy.parts);
    copy.fields.write(out);
    for (int record = 0; record < copy.header.records(); record++) {
      copy.writeRecord(out, record);
    }
  }

  private byte[] read(int record) throws IOException {
    return edf.bytes()
        .read(header.offset() + record * header.recordBytes(), (int) header.recordBytes())
        .array();
  }

  private int digital(byte[] record, EdfHeader.Signal signal, int sample) {
    int at = (int) signal.start() + sample * header.width();
    int low = record[at] & 0xff;
    return header.width() == 2
        ? low | record[at + 1] << 8
        : low | (record[at + 1] & 0xff) << 8 | record[at + 2] << 16;
  }

  /** Returns the values of each recoded signal in one record, after cleaning. */
  private double[][] values(byte[] bytes, int record) {
    double[][] values = new double[tracks.length][];
    for (int j = 0; j < tracks.length; j++) {
      EdfHeader.Signal signal = header.signals().get(j);
      values[j] = new double[tracks[j].recoded ? signal.perRecord() : 0];
      IntToDoubleFunction value = tracks[j].values;
      Arrays.setAll(values[j], i -> value.applyAsDouble(digital(bytes, signal, i)));
    }
    if (!removal.isEmpty()) {
      double[][] rows = new double[values[cleaned[0]].length][cleaned.length];
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < cleaned.length; j++) {
          rows[i][j] = values[cleaned[j]][i];
        }
      }
      removal.apply(record * rows.length, rows, IntStream.range(0, cleaned.length).toArray());
      for (int i = 0; i < rows.length; i++) {
        for (int j = 0; j < cleaned.length; j++) {
          values[cleaned[j]][i] = rows[i][j];
        }
      }
    }
    return values;
  }

  private void measure() throws IOException {
    for (int record = 0; record < header.records(); record++) {
      double[][] values = values(read(record), record);
      for (int j = 0; j < tracks.length; j++) {
        for (double value : values[j]) {
          tracks[j].low = Math.min(tracks[j].low, value);
          tracks[j].high = Math.max(tracks[j].high, value);
        }
      }
    }
  }

  private void chooseScales(Consumer<Message> warnings) {
    List<String> rescaled = new ArrayList<>();
    double coarsest = 0;
    String unit = "";
    for (int j = 0; j < tracks.length; j++) {
      Track track = tracks[j];
      if (track.trigger && track.recoded) {
        scaleCodes(j, warnings);
        continue;
      }
      double[] ends = {number(Field.DIGITAL_MIN, j), number(Field.DIGITAL_MAX, j)};
      boolean storable =
          Arrays.stream(ends).allMatch(end -> Math.abs(end + 0.5) <= EdfScale.largest(width) + 1);
      double one = ends[0] * track.gain + track.shift;
      double other = ends[1] * track.gain + track.shift;
      double low = Math.min(one, other);
      double high = Math.max(one, other);
      double slack = 0.499 * Math.abs(track.gain);
      if (track.low > track.high
          || (storable && track.low >= low - slack && track.high <= high + slack)) {
        continue;
      }
      // Within one format a range only grows. From 24 bits to 16, the values need every step.
      boolean grows = storable && width == header.width();
      double micro = Sensors.scale(header.signals().get(j).unit());
      EdfScale scale =
          EdfScale.covering(
              (grows ? Math.min(low, track.low) : track.low) / micro,
              (grows ? Math.max(high, track.high) : track.high) / micro,
              width);
      fields.set(j, scale);
      track.gain = scale.gain() * micro;
      track.shift = scale.shift() * micro;
      rescaled.add(edf.channels().get(j).name());
      if (track.gain > coarsest) {
        coarsest = track.gain;
        unit = edf.channels().get(j).unit();
      }
    }
    if (!rescaled.isEmpty()) {
      String which = Listing.of(rescaled) + "; " + EdfExport.coarsest(coarsest, unit);
      warnings.accept(
          width < header.width()
              ? Message.of(MessageCode.LOSSY_OUTPUT, "rescaled to EDF's 16 bits: ", which)
              : Message.note(
                  MessageCode.LOSSY_OUTPUT,
                  "widened the range, so that nothing is clipped, of ",
                  which));
    }
  }

  private void scaleCodes(int signal, Consumer<Message> warnings) {
    Track track = tracks[signal];
    Optional<EdfScale> exact = EdfScale.exact(track.low, track.high, width);
    if (exact.isEmpty()) {
      warnOfLowerBits(signal, warnings);
    }
    // A sample keeps only its lower bytes, so on this scale a code keeps its lower 16 bits.
    EdfScale scale = exact.or(() -> EdfScale.exact(0, 0xffff, width)).orElseThrow();
    fields.set(signal, scale);
    fields.set(Field.UNIT, signal, "");
    track.gain = scale.gain();
    track.shift = scale.shift();
  }

  private void warnOfLowerBits(int signal, Consumer<Message> warnings) {
    warnings.accept(
        Message.of(
            MessageCode.LOSSY_OUTPUT,
            "EDF keeps only the lower 16 bits of "
                + edf.channels().get(signal).name()
                + "; .bdf keeps all 24"));
  }

  private double number(Field field, int signal) {
    return Numbers.parse(fields.get(field, signal).replace(',', '.'), '.');
  }

  private void changeFormat(Consumer<Message> warnings) {
    fields.setVersion(width);
    String kind = fields.get(Field.KIND);
    boolean plus = kind.startsWith("DF+", 1);
    fields.set(
        Field.KIND, plus ? EdfFields.format(width) + kind.substring(3) : width == 2 ? "" : "24BIT");
    for (int j = 0; j < tracks.length; j++) {
      Track track = tracks[j];
      if (track.annotations) {
        track.perRecord = fields.setAnnotations(j, width, track.perRecord * header.width());
      } else if (width < header.width() && !track.recoded) {
        fields.set(j, EdfScale.identity(width));
        warnOfLowerBits(j, warnings);
      }
    }
  }

  /** BDF's records are often larger than EDF's may be, so each is cut into equal parts. */
  private void shortenRecords(Consumer<Message> warnings) {
    int common =
        Stream.of(tracks)
            .filter(track -> !track.annotations)
            .map(track -> BigInteger.valueOf(track.perRecord))
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .intValue();
    for (int k = 2; k <= common && recordBytes() > EdfFields.MOST_RECORD_BYTES; k++) {
      double seconds = header.recordSeconds() / k;
      String spelled = common % k == 0 ? EdfScale.spell(seconds, RoundingMode.HALF_EVEN) : "0";
      if (Math.abs(Double.parseDouble(spelled) / seconds - 1) < 1e-12) {
        parts = k;
        fields.set(Field.DURATION, spelled);
      }
    }
    for (int j = 0; j < tracks.length && parts > 1; j++) {
      Track track = tracks[j];
      track.perRecord =
          track.annotations ? track.perRecord + STAMP_SAMPLES : track.perRecord / parts;
      fields.set(Field.PER_RECORD, j, track.perRecord);
    }
    EdfFields.warnOfLargeRecords(
        width,
        Stream.of(tracks).mapToLong(track -> (long) width * track.perRecord).sum(),
        warnings);
  }

  private long recordBytes() {
    return Stream.of(tracks)
        .mapToLong(
            track ->
                (long) width
                    * (track.annotations
                        ? track.perRecord + (parts > 1 ? STAMP_SAMPLES : 0)
                        : track.perRecord / parts))
        .sum();
  }

  private void writeRecord(OutputStream out, int record) throws IOException {
    byte[] stored = read(record);
    double[][] values = values(stored, record);
    for (int part = 0; part < parts; part++) {
      byte[] stamp = part == 0 ? new byte[0] : stamp(record, part);
      for (int j = 0; j < tracks.length; j++) {
        Track track = tracks[j];
        EdfHeader.Signal signal = header.signals().get(j);
        byte[] bytes = new byte[track.perRecord * width];
        if (track.annotations && part == 0) {
          System.arraycopy(
              stored, (int) signal.start(), bytes, 0, signal.perRecord() * header.width());
        } else if (track.annotations) {
          bytes = Arrays.copyOf(stamp, bytes.length);
          stamp = new byte[0];
        } else {
          for (int i = 0; i < track.perRecord; i++) {
            int sample = part * track.perRecord + i;
            int digital =
                track.recoded && track.gain != 0
                    ? EdfScale.digital(values[j][sample], track.gain, track.shift)
                    : digital(stored, signal, sample);
            EdfScale.put(bytes, i * width, width, digital);
          }
        }
        out.write(bytes);
      }
    }
  }

  /** Returns the annotation that gives a later part of a record its time, if the record has one. */
  private byte[] stamp(int record, int part) throws IOException {
    double onset = header.onset(edf.bytes(), record) + part * header.recordSeconds() / parts;
    return Double.isNaN(onset)
        ? new byte[0]
        : String.format(Locale.ROOT, "%+.7f\u0014\u0014", onset)
            .getBytes(StandardCharsets.US_ASCII);
  }
}
