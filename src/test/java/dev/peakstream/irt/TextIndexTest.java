package dev.peakstream.irt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextIndexTest {
  @Test
  void itNumbersTextsAsAMapWould() {
    TextIndex index = new TextIndex();
    Map<String, Integer> expected = new LinkedHashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      // "Aa" and "BB" have one hash, and that of the empty text is 0.
      String text = i == 9 ? "" : (random.nextBoolean() ? "Aa" : "BB") + random.nextInt(5_000);
      assertThat(index.indexOf(text)).isEqualTo(expected.getOrDefault(text, -1));
      expected.putIfAbsent(text, expected.size());
      assertThat(index.add(text)).isEqualTo(expected.get(text));
    }
    assertThat(index.texts()).isEqualTo(List.copyOf(expected.keySet()));
  }
}
