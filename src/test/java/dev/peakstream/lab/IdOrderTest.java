package dev.peakstream.lab;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class IdOrderTest {
  @Test
  void numbersInIdsSortByValue() {
    assertThat(
            Stream.of("b", "10", "a10", "2", "02", "a2", "99999999999999999999999")
                .sorted(IdOrder.NATURAL))
        .containsExactly("02", "2", "10", "99999999999999999999999", "a2", "a10", "b");
  }

  @Property(tries = 100, seed = "1")
  void isATotalOrder(
      @ForAll List<@Chars({'0', '1', '9', '-', 'a'}) @StringLength(max = 4) String> ids) {
    List<String> sorted = ids.stream().distinct().sorted(IdOrder.NATURAL).limit(40).toList();
    for (int i = 0; i < sorted.size(); i++) {
      for (int j = 0; j < sorted.size(); j++) {
        assertThat(Integer.signum(IdOrder.NATURAL.compare(sorted.get(i), sorted.get(j))))
            .isEqualTo(Integer.compare(i, j));
      }
    }
  }
}
