package org.lngca;

import org.jspecify.annotations.Nullable;

/** The data or the settings cannot be analysed. The message names the cause in one line. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final Message typed;

  /** Creates an error with the code {@link MessageCode#INVALID_INPUT}. */
  public InvalidInputException(String message) {
    this(MessageCode.INVALID_INPUT, message);
  }

  /** Creates an error with the code {@link MessageCode#INVALID_INPUT}, and its cause. */
  public InvalidInputException(String message, Throwable cause) {
    this(Message.of(MessageCode.INVALID_INPUT, message), cause);
  }

  /**
   * Creates an error from the arguments of {@link Message#of}.
   *
   * @param code what is wrong
   * @param parts the text, with the options that it names
   * @since 0.2.0
   */
  public InvalidInputException(MessageCode code, Object... parts) {
    this(Message.of(code, parts), null);
  }

  /**
   * Creates an error that passes another one on.
   *
   * @param message what is wrong
   * @param cause the other error, or null
   * @since 0.2.0
   */
  public InvalidInputException(Message message, @Nullable Throwable cause) {
    super(message.text(), cause);
    typed = message;
  }

  /**
   * Returns the message with its code and options. Its text is that of {@link #getMessage}.
   *
   * @since 0.2.0
   */
  public Message message() {
    return typed;
  }
}
