package dev.peakstream.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;

class ReleasedSchemasTest {
  @Test
  void todaysSchemasReadWhatEveryReleaseWrote() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/test/resources/released"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".avsc")))
          .isNotEmpty()
          .allSatisfy(
              released -> {
                Schema today =
                    new Schema.Parser()
                        .parse(Path.of("schemas").resolve(released.getFileName()).toFile());
                assertThat(
                        Compatibility.BACKWARD.allows(
                            today, List.of(new Schema.Parser().parse(released.toFile()))))
                    .isTrue();
              });
    }
  }
}
