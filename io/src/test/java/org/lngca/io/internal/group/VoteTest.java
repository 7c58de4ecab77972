package org.lngca.io.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoteTest {
  @ParameterizedTest
  @CsvSource({"eye/eye//,eye", "eye///,", "channel/muscle/muscle//,muscle", "heart/eye,eye", "/,"})
  void halfOfTheMembersDecideInAnyOrder(String kinds, String expected) {
    List<String> members = new ArrayList<>(List.of(kinds.split("/", -1)));
    Random random = new Random(1);
    for (int trial = 0; trial < 10; trial++) {
      Collections.shuffle(members, random);
      assertThat(Vote.among(members).map(Vote::kind).orElse(null)).isEqualTo(expected);
    }
  }
}
