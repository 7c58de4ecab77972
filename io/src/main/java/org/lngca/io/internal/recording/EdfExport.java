package org.lngca.io.internal.recording;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.internal.words.Listing;
import org.lngca.io.internal.recording.EdfFields.Field;
import org.lngca.io.internal.signal.Channel;
import org.lngca.io.internal.signal.Event;
import org.lngca.io.internal.signal.Signals;

/** Writes signals from another format as continuous EDF+ or BDF+, with events as annotations. */
public final class EdfExport {
  private static final int MOST_RECORD_VALUES = 1 << 22;
  private static final int LONGEST_RECORD_SECONDS = 10;
  private static final int TIME_DECIMALS = 7;

  /** The most that an annotation takes besides its text. */
  private static final int LIST_BYTES = 48;

  private final Signals signals;
  private final int width;
  private final Consumer<Message> warnings;
  private final double rate;
  private final int perRecord;
  private final BigDecimal duration;
  private final int records;
  private final EdfFields fields;
  private final double[] gains;
  private final double[] shifts;

  private EdfExport(Signals signals, List<Event> events, int width, Consumer<Message> warnings) {
    this.signals = signals;
    this.width = width;
    this.warnings = warnings;
    rate = signals.requireRate(EdfFields.format(width));
    fields = EdfFields.blank(signals.width() + 1);
    perRecord = recordLength(events);
    duration = new BigDecimal(seconds(perRecord));
    records = (signals.samples() - 1) / perRecord + 1;
    gains = new double[signals.width()];
    shifts = new double[signals.width()];
  }

  /**
   * Writes the file.
   *
   * @param width bytes in each sample: 2 for EDF, 3 for BDF
   */
  public static void write(
      OutputStream out, Signals signals, List<Event> events, int width, Consumer<Message> warnings)
      throws IOException {
    EdfExport export = new EdfExport(signals, events, width, warnings);
    export.describeFile();
    export.describeChannels();
    export.chooseScales();
    export.writeAll(out, export.annotations(events));
  }

  static String coarsest(double step, String unit) {
    return String.format(Locale.ROOT, "the coarsest step is now %.3g %s", step, unit).strip();
  }

  /**
   * All records are alike. Their length must keep the rate, should keep them small, and at best
   * divides the recording.
   */
  private int recordLength(List<Event> events) {
    int most = Math.max(1, MOST_RECORD_VALUES / signals.width());
    int second = (int) Math.max(1, Math.min(most, Math.rint(rate)));
    IntSummaryStatistics lists =
        events.stream()
            .mapToInt(event -> LIST_BYTES + event.type().getBytes(StandardCharsets.UTF_8).length)
            .summaryStatistics();
    IntPredicate small =
        length ->
            width > 2
                || length * (2.0 * signals.width() + (double) lists.getSum() / signals.samples())
                        + Math.max(0, lists.getMax())
                        + 3 * LIST_BYTES
                    <= EdfFields.MOST_RECORD_BYTES;
    int[] lengths =
        IntStream.concat(
                IntStream.range(0, second).map(k -> second - k),
                IntStream.rangeClosed(second + 1, Math.min(most, LONGEST_RECORD_SECONDS * second)))
            .toArray();
    int[] exact = Arrays.stream(lengths).filter(this::keepsRate).toArray();
    return Stream.of(
            Arrays.stream(exact).filter(small).filter(length -> signals.samples() % length == 0),
            Arrays.stream(exact).filter(small),
            Arrays.stream(exact).sorted(),
            Arrays.stream(lengths).filter(small))
        .map(IntStream::findFirst)
        .flatMapToInt(OptionalInt::stream)
        .findFirst()
        .orElse(1);
  }

  private String seconds(int length) {
    return EdfScale.spell(length / rate, RoundingMode.HALF_EVEN);
  }

  private boolean keepsRate(int length) {
    return Math.abs(length / Double.parseDouble(seconds(length)) / rate - 1) < 1e-12;
  }

  private void describeFile() {
    fields.setVersion(width);
    // These are the standard's words for an unknown patient, recording and start.
    fields.set(Field.PATIENT, "X X X X");
    fields.set(Field.RECORDING, "Startdate X X X X");
    fields.set(Field.START, "01.01.8500.00.00");
    fields.set(Field.KIND, EdfFields.format(width) + "+C");
    fields.set(Field.RECORDS, records);
    fields.set(Field.DURATION, seconds(perRecord));
    if (!keepsRate(perRecord)) {
      warnings.accept(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "the header cannot state the rate "
                  + rate
                  + " Hz, and gives "
                  + perRecord / duration.doubleValue()
                  + " Hz"));
    }
  }

  private void describeChannels() {
    List<String> changed = new ArrayList<>();
    for (int j = 0; j < signals.width(); j++) {
      Channel channel = signals.channels().get(j);
      String label = ascii(channel.name(), Field.LABEL);
      if (!label.equals(channel.name())) {
        changed.add(channel.name());
      }
      fields.set(Field.LABEL, j, label);
      fields.set(Field.UNIT, j, ascii(channel.unit(), Field.UNIT));
      fields.set(Field.PER_RECORD, j, perRecord);
    }
    if (!changed.isEmpty()) {
      warnings.accept(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "a label has at most 16 ASCII characters, which changed " + Listing.of(changed)));
    }
  }

  private static String ascii(String text, Field field) {
    String plain = text.replace('µ', 'u').replace('²', '2').replaceAll("[^ -~]", "_");
    return plain.substring(0, Math.min(field.length, plain.length()));
  }

  private void chooseScales() throws IOException {
    double[] low = signals.reader().read(0, 1)[0].clone();
    double[] high = low.clone();
    boolean[] fractional = new boolean[low.length];
    signals.forEach(
        (first, rows) -> {
          for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < low.length; j++) {
              double value = rows[i][j];
              if (!Double.isFinite(value)) {
                throw new InvalidInputException(
                    EdfFields.format(width)
                        + " cannot hold the missing value of channel "
                        + signals.names().get(j)
                        + " in sample "
                        + (first + i + 1));
              }
              low[j] = Math.min(low[j], value);
              high[j] = Math.max(high[j], value);
              fractional[j] |= value != Math.rint(value);
            }
          }
        });
    int coarsest = -1;
    for (int j = 0; j < low.length; j++) {
      // Trigger codes must stay the whole numbers that they are.
      Optional<EdfScale> exact =
          fractional[j] ? Optional.empty() : EdfScale.exact(low[j], high[j], width);
      boolean codes = exact.isPresent();
      if (!codes && !fractional[j] && signals.channels().get(j).isTrigger()) {
        throw new InvalidInputException(
            EdfFields.format(width)
                + " cannot hold the codes of "
                + signals.names().get(j)
                + ", from "
                + (long) low[j]
                + " to "
                + (long) high[j]
                + "; write "
                + (EdfScale.exact(low[j], high[j], 3).isPresent() ? ".bdf" : ".mat"));
      }
      EdfScale scale = codes ? exact.get() : EdfScale.covering(low[j], high[j], width);
      fields.set(j, scale);
      gains[j] = scale.gain();
      shifts[j] = scale.shift();
      coarsest = !codes && (coarsest < 0 || gains[j] > gains[coarsest]) ? j : coarsest;
    }
    if (coarsest >= 0) {
      Channel channel = signals.channels().get(coarsest);
      warnings.accept(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "rounded each channel to "
                  + Byte.SIZE * width
                  + " bits over its range; "
                  + coarsest(gains[coarsest], channel.unit())
                  + ", in "
                  + channel.name()));
    }
  }

  private Deque<byte[]> annotations(List<Event> events) {
    List<Event> all = new ArrayList<>(events);
    long padding = (long) records * perRecord - signals.samples();
    if (padding > 0) {
      // MNE leaves a stretch with this name out of its analyses.
      all.add(new Event("BAD_ACQ_SKIP", signals.samples(), (double) padding));
      warnings.accept(
          Message.of(
              MessageCode.LOSSY_OUTPUT,
              "repeated the last sample "
                  + padding
                  + " times to fill the last data record, and marked that as BAD_ACQ_SKIP"));
    }
    Deque<byte[]> lists = new ArrayDeque<>();
    for (Event event : all) {
      String length =
          event.length() > 0 && Double.isFinite(event.length())
              ? "\u0015" + time(event.length())
              : "";
      // An empty text would be taken for a record's time.
      String text = event.type().isBlank() ? "event" : event.type().replaceAll("\\p{Cc}", " ");
      String onset = time(event.sample());
      lists.add(
          ((onset.startsWith("-") ? "" : "+") + onset + length + "\u0014" + text + "\u0014\0")
              .getBytes(StandardCharsets.UTF_8));
    }
    return lists;
  }

  private String time(double samples) {
    return BigDecimal.valueOf(samples)
        .multiply(duration)
        .divide(BigDecimal.valueOf(perRecord), TIME_DECIMALS, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }

  private byte[] stamp(int record) {
    return ("+" + duration.multiply(BigDecimal.valueOf(record)).toPlainString() + "\u0014\u0014\0")
        .getBytes(StandardCharsets.US_ASCII);
  }

  private void writeAll(OutputStream out, Deque<byte[]> lists) throws IOException {
    // An annotation may stand in any record. With this much room, each takes its share of them.
    long share = lists.stream().mapToLong(list -> list.length).sum() / records + 1;
    int longest = lists.stream().mapToInt(list -> list.length).max().orElse(0);
    int room =
        width
            * fields.setAnnotations(
                signals.width(), width, (int) (stamp(records).length + share + longest));
    EdfFields.warnOfLargeRecords(
        width, (long) perRecord * signals.width() * width + room, warnings);
    fields.write(out);
    byte[] samples = new byte[perRecord * width];
    for (int record = 0; record < records; record++) {
      int first = record * perRecord;
      double[][] rows =
          signals.reader().read(first, Math.min(perRecord, signals.samples() - first));
      for (int j = 0; j < signals.width(); j++) {
        for (int i = 0; i < perRecord; i++) {
          double value = rows[Math.min(i, rows.length - 1)][j];
          EdfScale.put(samples, i * width, width, EdfScale.digital(value, gains[j], shifts[j]));
        }
        out.write(samples);
      }
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      text.writeBytes(stamp(record));
      while (!lists.isEmpty() && text.size() + lists.getFirst().length <= room) {
        text.writeBytes(lists.removeFirst());
      }
      out.write(Arrays.copyOf(text.toByteArray(), room));
    }
  }
}
