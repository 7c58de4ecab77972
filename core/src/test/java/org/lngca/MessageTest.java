package org.lngca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lngca.Message.advice;
import static org.lngca.Message.option;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MessageTest {
  private static final Spelling ONLY_ITERATIONS =
      named -> Optional.of("maxit").filter(any -> named.name().equals("max_iterations"));

  private static final double[][] DATA =
      Simulation.of(List.of(SourceDistribution.E), 3, 400, 1).data();

  @Test
  void adviceIsSpelledOrLeftOut() {
    Message message =
        Message.of(
            MessageCode.OTHER,
            "slow",
            advice("; raise ", option("max_iterations")),
            advice("; give ", option("null", "iid")));
    assertThat(message.text()).isEqualTo("slow; raise --max-iterations; give --null iid");
    assertThat(message.text(ONLY_ITERATIONS)).isEqualTo("slow; raise maxit");
    assertThat(message.options())
        .map(Object::toString)
        .containsExactly("max_iterations", "null iid");
  }

  @Test
  void anOptionAtFaultIsAlwaysNamed() {
    assertThat(
            Message.of(MessageCode.BAD_OPTION, option("rate"), " is wrong").text(ONLY_ITERATIONS))
        .isEqualTo("rate is wrong");
  }

  @Property(tries = 100, seed = "1")
  void aUsersTextIsNeverRespelled(@ForAll String text) {
    String name = "--max-iterations %s {0} " + text;
    Message message = Message.of(MessageCode.FLAT_CHANNELS, name);
    assertThat(message.text(ONLY_ITERATIONS)).isEqualTo(name);
    assertThat(message.options()).isEmpty();
  }

  @Test
  void aFitsWarningsHaveCodesAndKeepTheirStrings() {
    LngcaResult result =
        Lngca.withDefaults()
            .withBackend("java")
            .withComponents(1)
            .withStarts(1)
            .withMaxIterations(1)
            .fit(DATA);
    assertThat(result.warningMessages())
        .map(Message::code)
        .containsExactly(MessageCode.NOT_CONVERGED);
    assertThat(result.warningMessages())
        .map(Message::text)
        .containsExactly(
            "the estimate did not converge in 1 iterations; more (--max-iterations) may change the"
                + " sources, but not the count");
  }

  @Test
  void aSingleTestCarriesItsWarnings() {
    double[][] flat =
        Arrays.stream(DATA).map(row -> new double[] {row[0], row[1], 1}).toArray(double[][]::new);
    HypothesisTest test =
        Lngca.withDefaults().withBackend("java").withDiscrepancy(Discrepancy.skew()).test(flat, 1);
    assertThat(test.warningMessages()).map(Message::code).contains(MessageCode.FLAT_CHANNELS);
  }

  @Test
  void anErrorHasACodeAndItsOptions() {
    assertThatThrownBy(() -> Lngca.withDefaults().withHighpass(1).fit(DATA))
        .isInstanceOfSatisfying(
            InvalidInputException.class,
            error -> {
              assertThat(error.message().code()).isEqualTo(MessageCode.NEEDS_RATE);
              assertThat(error.message().options())
                  .map(Message.Mention::name)
                  .containsExactly("rate");
              assertThat(error.getMessage()).endsWith("the data has none (--rate)");
            });
    assertThat(new InvalidInputException("plain").message().code())
        .isEqualTo(MessageCode.INVALID_INPUT);
  }
}
