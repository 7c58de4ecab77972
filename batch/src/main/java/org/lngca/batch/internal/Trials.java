package org.lngca.batch.internal;

import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.io.Outline;

/** How an input is cut into trials: "each" epoch, or windows of so many samples or seconds. */
public record Trials(String text) implements Serializable {
  private static final String EACH = "each";
  private static final int MOST_TRIALS = 100_000;

  /** The file's samples from first, counted from 0, up to but without end. */
  record Window(int first, int end) {
    /** A trial leaves out its own bad spans, unless they are half of it or more. */
    boolean isSpoilt(BitSet bad) {
      return 2L * bad.get(first, end).cardinality() >= end - first;
    }
  }

  public Trials {
    boolean length = text.matches("\\d{1,9}|\\d{0,9}\\.?\\d{1,9}s") && text.matches(".*[1-9].*");
    if (!length && !text.equals(EACH)) {
      throw new InvalidInputException(
          MessageCode.BAD_OPTION,
          option("epochs"),
          " takes each, a number of samples, or seconds as in 2s, not '" + text + "'");
    }
  }

  /** No window crosses a gap or an epoch's end, and what is left of a stretch is not analysed. */
  List<Window> cut(Outline outline) {
    List<Window> windows = new ArrayList<>();
    List<Integer> starts = outline.starts();
    List<Integer> ends = outline.ends();
    for (int i = 0; i < starts.size(); i++) {
      int end = ends.get(i);
      long length = text.equals(EACH) ? end - starts.get(i) : length(outline);
      for (long first = starts.get(i); first + length <= end; first += length) {
        windows.add(new Window((int) first, (int) (first + length)));
        if (windows.size() > MOST_TRIALS) {
          throw refusal("gives more than " + MOST_TRIALS + " trials");
        }
      }
    }
    if (windows.isEmpty()) {
      throw refusal("is longer than any unbroken stretch of the input");
    }
    return windows;
  }

  private long length(Outline outline) {
    double samples = Double.parseDouble(text.replace("s", ""));
    if (text.endsWith("s")) {
      samples *=
          outline
              .samplingRate()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          MessageCode.NEEDS_RATE,
                          option("epochs", text),
                          " needs a sampling rate",
                          advice("; give ", option("rate"))));
    }
    long length = Math.round(Math.min(samples, Integer.MAX_VALUE));
    if (length < 2) {
      throw refusal("is shorter than two samples");
    }
    return length;
  }

  private InvalidInputException refusal(String why) {
    return new InvalidInputException(MessageCode.BAD_OPTION, option("epochs", text), " " + why);
  }
}
