package org.lngca.internal.backend;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.lngca.InvalidInputException;
import org.lngca.MessageCode;
import org.lngca.spi.CardProvider;

/**
 * What a user asks for, as in "cpu", "cuda:0,1" or "auto:1".
 *
 * @param kind a provider's name, or "auto"
 * @param cards what follows the colon; none if the choice is left open
 */
public record BackendName(String kind, List<String> cards) {
  public static final String AUTO = "auto";
  private static final Pattern CARD = Pattern.compile("\\d{1,4}|[A-Z]+-[\\w/-]{1,100}");

  /** Reads a name, or refuses one that no machine could serve. It loads no backend. */
  public static BackendName of(String text) {
    String[] parts = text.split(":", 2);
    List<String> cards = parts.length == 1 ? List.of() : List.of(parts[1].split(",", -1));
    if (!cards.stream().allMatch(card -> CARD.matcher(card).matches())) {
      throw refusal(text, "is malformed: give device numbers, as in cuda:1 or cuda:0,1");
    }
    BackendName name =
        new BackendName(
            parts[0], cards.stream().map(card -> card.replaceFirst("^0+(?=\\d)", "")).toList());
    if (Set.copyOf(name.cards).size() < cards.size()) {
      throw refusal(text, "names a device twice");
    }
    if (!name.takesCards() && !cards.isEmpty()) {
      throw refusal(text, "has no devices to choose from; leave out the colon and what follows");
    }
    return name;
  }

  private static InvalidInputException refusal(String text, String fault) {
    return new InvalidInputException(MessageCode.BAD_OPTION, "the backend '" + text + "' " + fault);
  }

  public boolean isAuto() {
    return kind.equals(AUTO);
  }

  /** Returns whether it can run on cards, such as GPUs. */
  public boolean takesCards() {
    return isAuto() || Providers.named(kind) instanceof CardProvider;
  }

  /** Returns the same kind on other cards. */
  public BackendName on(List<String> others) {
    return new BackendName(kind, others);
  }

  @Override
  public String toString() {
    return cards.isEmpty() ? kind : kind + ":" + String.join(",", cards);
  }
}
