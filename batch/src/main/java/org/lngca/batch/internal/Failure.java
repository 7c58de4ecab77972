package org.lngca.batch.internal;

import java.io.IOException;
import java.io.Serializable;
import org.lngca.BackendException;
import org.lngca.InvalidInputException;
import org.lngca.Message;
import org.lngca.MessageCode;
import org.lngca.io.internal.Failures;

/**
 * Why an input or an analysis failed.
 *
 * @param reason one line
 * @param badInput whether trying again, or elsewhere, would fail alike
 */
public record Failure(MessageCode code, String reason, boolean badInput) implements Serializable {
  /** Throws if any of so many failed: as bad input if that was the only cause. */
  public static void requireNone(int failed, int total, boolean onlyBadInput, String table)
      throws IOException {
    if (failed > 0) {
      String message = failed + " of " + total + " failed; " + table + " gives the reasons";
      if (onlyBadInput) {
        throw new InvalidInputException(MessageCode.ANALYSIS_FAILED, message);
      }
      throw new IOException(message);
    }
  }

  public static Failure of(Throwable thrown) {
    Message message;
    if (thrown instanceof InvalidInputException e) {
      message = e.message();
    } else if (thrown instanceof BackendException e) {
      message = e.message();
    } else if (thrown instanceof IOException e) {
      message = Message.of(MessageCode.OTHER, Failures.reason(e));
    } else if (thrown instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      message =
          Message.of(
              MessageCode.OUT_OF_MEMORY, "out of memory with a limit of " + megabytes + " MB");
    } else {
      message = Message.of(MessageCode.OTHER, "unexpected failure: " + thrown);
    }
    return new Failure(
        message.code(),
        message.text().strip().replaceAll("\\p{Cc}+", " "),
        thrown instanceof InvalidInputException);
  }
}
