package org.lngca.options;

import java.util.List;
import java.util.Optional;
import org.lngca.Dataset;
import org.lngca.Lngca;

/**
 * An option of a fit, as the command, the batch and the bindings all know it. Immutable.
 *
 * @since 0.2.0
 */
public final class Option {
  private static final List<Option> ALL = OptionTable.entries().stream().map(Option::new).toList();

  private final Definition<?> definition;

  /**
   * The step of an analysis that an option belongs to.
   *
   * @since 0.2.0
   */
  public enum Section {
    /** Which part of a file is read, and how. */
    INPUT,
    /** How the data is prepared, and what all fits optimise. */
    METHOD,
    /** How one hypothesis is tested. */
    TEST,
    /** How the sources are counted and estimated. */
    SOURCES,
    /** Random numbers, arithmetic and hardware. */
    RUNNING,
    /** What the result folder holds. */
    OUTPUT
  }

  private Option(Definition<?> definition) {
    this.definition = definition;
  }

  /** Returns every option, in the order of the command's help. */
  public static List<Option> all() {
    return ALL;
  }

  /**
   * Returns the option of this name, if there is one.
   *
   * @param name in snake case
   */
  public static Optional<Option> named(String name) {
    return ALL.stream().filter(option -> option.name().equals(name)).findAny();
  }

  /** Returns the name in snake case, such as "max_iterations". */
  public String name() {
    return definition.name;
  }

  /**
   * Returns the name on the command line and in a batch's state, such as "--max-iterations". The
   * flag of a switch that is on by default turns it off, as "--no-early-stop" does.
   */
  public String flag() {
    return (isOnByDefault() ? "--no-" : "--") + name().replace('_', '-');
  }

  /** Returns the step that it belongs to. */
  public Section section() {
    return definition.section;
  }

  /** Returns what stands for its value in help, such as "N" or "csv|npy|mat"; "" for a switch. */
  public String label() {
    return definition.type.label();
  }

  /** Returns its default: a value, a few words where that depends on the data, or "" for none. */
  public String defaultValue() {
    return definition.defaultValue;
  }

  /** Returns one line of help. For a switch, it says what the {@link #flag} does. */
  public String help() {
    return definition.help;
  }

  /** Returns whether its value is true or false. */
  public boolean isSwitch() {
    return hasType(ValueType.SWITCH);
  }

  /** Returns whether it is a switch that is on unless it is turned off. */
  public boolean isOnByDefault() {
    return isSwitch() && defaultValue().equals("true");
  }

  /** Returns whether its value names a file. */
  public boolean isFile() {
    return hasType(ValueType.FILE);
  }

  @SuppressWarnings("ReferenceEquality") // A record's equals takes 20 ms to link, at every start.
  private boolean hasType(ValueType<?> type) {
    return definition.type == type;
  }

  /**
   * Returns whether this value of it names a file. The mask "auto" does not.
   *
   * @param value as it was given
   */
  public boolean namesFile(String value) {
    return isFile() && !OptionTable.namesNoFile(name(), value);
  }

  /** Returns whether it serves a fit that reads and writes no file, as the bindings' fits do. */
  public boolean worksInMemory() {
    return definition.changes(Dataset.class)
        || (!isFile()
            && (definition.changes(Lngca.class)
                || (section() != Section.INPUT && section() != Section.OUTPUT)));
  }

  Definition<?> definition() {
    return definition;
  }

  @Override
  public String toString() {
    return name();
  }
}
