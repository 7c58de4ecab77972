package org.lngca;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A warning, a note or an error: a stable code, one line of text, and the options that the text
 * names. Immutable.
 *
 * <p>The options are kept apart from the words, so that each front end can give them its own {@link
 * Spelling}, and can leave out advice that its users could not follow.
 *
 * <pre>{@code
 * Message.of(MessageCode.NOT_CONVERGED, "the estimate did not converge",
 *     advice("; raise ", option("max_iterations")));
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1L;

  private final MessageCode code;
  private final Part[] parts;
  private final boolean note;

  /**
   * A piece of a message's text.
   *
   * @since 0.2.0
   */
  public abstract static sealed class Part implements Serializable {
    private static final long serialVersionUID = 1L;

    private Part() {}

    abstract String text(Spelling spelling);

    abstract Stream<Mention> mentions();
  }

  /**
   * An option that a message names, perhaps with the value to give it.
   *
   * @since 0.2.0
   */
  public static final class Mention extends Part {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final @Nullable String value;

    private Mention(String name, @Nullable String value) {
      this.name = Objects.requireNonNull(name);
      this.value = value;
    }

    /** Returns the option's name in snake case, such as "max_iterations". */
    public String name() {
      return name;
    }

    /** Returns the value that the message advises, if it advises one. */
    public Optional<String> value() {
      return Optional.ofNullable(value);
    }

    @Override
    String text(Spelling spelling) {
      return spelling.spell(this).orElseGet(this::toString);
    }

    @Override
    Stream<Mention> mentions() {
      return Stream.of(this);
    }

    @Override
    public String toString() {
      return value == null ? name : name + " " + value;
    }
  }

  private static final class Words extends Part {
    private static final long serialVersionUID = 1L;

    private final String words;

    Words(String words) {
      this.words = words;
    }

    @Override
    String text(Spelling spelling) {
      return words;
    }

    @Override
    Stream<Mention> mentions() {
      return Stream.empty();
    }
  }

  private static final class Advice extends Part {
    private static final long serialVersionUID = 1L;

    private final Part[] parts;

    Advice(Part[] parts) {
      this.parts = parts;
    }

    @Override
    String text(Spelling spelling) {
      return mentions().allMatch(option -> spelling.spell(option).isPresent())
          ? join(parts, spelling)
          : "";
    }

    @Override
    Stream<Mention> mentions() {
      return Stream.of(parts).flatMap(Part::mentions);
    }
  }

  private Message(MessageCode code, Part[] parts, boolean note) {
    this.note = note;
    this.code = Objects.requireNonNull(code);
    this.parts = parts;
  }

  /**
   * Returns a message.
   *
   * @param code what it is about
   * @param parts the text in order: {@link Part parts}, other messages, lists of these, and any
   *     other values, which stand as their strings and are never searched for options
   */
  public static Message of(MessageCode code, Object... parts) {
    return new Message(code, flatten(parts), false);
  }

  /**
   * Returns a {@link #isNote note}, of parts as for {@link #of}.
   *
   * @since 0.3.0
   */
  public static Message note(MessageCode code, Object... parts) {
    return new Message(code, flatten(parts), true);
  }

  /**
   * Returns an option as a part of a message.
   *
   * @param name in snake case
   */
  public static Mention option(String name) {
    return new Mention(name, null);
  }

  /**
   * Returns an option with a value as a part of a message.
   *
   * @param name in snake case
   * @param value as a user would type it
   */
  public static Mention option(String name, String value) {
    return new Mention(name, Objects.requireNonNull(value));
  }

  /**
   * Returns a part that is left out for a front end that lacks any of the options in it.
   *
   * @param parts as for {@link #of}, with the punctuation that joins them to the text before
   */
  public static Part advice(Object... parts) {
    return new Advice(flatten(parts));
  }

  private static Part[] flatten(Object[] values) {
    List<Part> flat = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Part part) {
        flat.add(part);
      } else if (value instanceof Message message) {
        flat.addAll(List.of(message.parts));
      } else if (value instanceof List<?> list) {
        flat.addAll(List.of(flatten(list.toArray())));
      } else {
        flat.add(new Words(String.valueOf(value)));
      }
    }
    return flat.toArray(Part[]::new);
  }

  private static String join(Part[] parts, Spelling spelling) {
    return Stream.of(parts).map(part -> part.text(spelling)).collect(Collectors.joining());
  }

  /** Returns what the message is about. Programs should test this, since the text may change. */
  public MessageCode code() {
    return code;
  }

  /**
   * Returns whether this only tells what was found or handled. A warning asks for an action.
   *
   * @since 0.3.0
   */
  public boolean isNote() {
    return note;
  }

  /** Returns the options that would help, or that are at fault, in the order of the text. */
  public List<Mention> options() {
    return Stream.of(parts).flatMap(Part::mentions).toList();
  }

  /** Returns the text, with options as {@link Spelling#COMMAND the command} spells them. */
  public String text() {
    return text(Spelling.COMMAND);
  }

  /**
   * Returns the text for a front end.
   *
   * @param spelling how that front end writes options, and which ones it has
   */
  public String text(Spelling spelling) {
    return join(parts, spelling);
  }

  @Override
  public String toString() {
    return text();
  }
}
