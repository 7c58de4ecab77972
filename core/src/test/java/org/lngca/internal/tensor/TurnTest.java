package org.lngca.internal.tensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Who is on a card, and who waits. */
class TurnTest {
  /** A run that must wait comes to its checkpoint, which here cancels it. */
  private static boolean isOn(Turn turn) {
    Runnable cancel =
        () -> {
          throw new CancellationException();
        };
    return catchThrowable(() -> turn.await(cancel)) == null;
  }

  @Test
  void runsComeOnInOrderAsFarAsThereIsRoom() {
    List<Turn> turns = Stream.of(0.4, 0.4, 3.0, 0.1).map(share -> new Turn("a", share)).toList();
    assertThat(turns).map(TurnTest::isOn).containsExactly(true, true, false, false);
    turns.get(1).close();
    assertThat(isOn(turns.get(2))).isFalse();
    turns.get(0).close();
    assertThat(turns.subList(2, 4)).map(TurnTest::isOn).containsExactly(true, false);
    turns.get(2).close();
    assertThat(isOn(turns.get(3))).isTrue();
    turns.get(3).close();
  }

  @Test
  void eachCardHasItsOwnQueue() {
    try (Turn first = new Turn("b", 1);
        Turn second = new Turn("c", 1)) {
      assertThat(List.of(first, second)).allMatch(TurnTest::isOn);
    }
  }
}
