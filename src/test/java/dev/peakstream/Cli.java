package dev.peakstream;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.peakstream.cli.Peakstream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands in this process, and reads what they write. */
public record Cli(int exit, String out, String err) {
  public static Cli run(Object... args) {
    return with(Map.of(), args);
  }

  /** A list among the arguments stands for its elements. */
  public static Cli with(Map<String, String> environment, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    List<String> words =
        Stream.of(args)
            .flatMap(arg -> arg instanceof List<?> list ? list.stream() : Stream.of(arg))
            .map(Object::toString)
            .toList();
    int exit = Peakstream.execute(words, environment, new PrintWriter(out), new PrintWriter(err));
    return new Cli(exit, out.toString(), err.toString());
  }

  public static Cli ok(Object... args) {
    Cli result = run(args);
    assertThat(result.exit).as(result.err).isZero();
    return result;
  }

  /** Expects exit code 2, a message with these parts, and no stack trace. */
  public void refused(String... parts) {
    assertThat(err).contains(parts).doesNotContain("\tat ", "Exception");
    assertThat(exit).isEqualTo(2);
    assertThat(out).isEmpty();
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  public static List<Map<String, String>> rows(Path csv) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  public static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  public static void assertSameResults(Path actual, Path expected) {
    for (String name :
        List.of("assignments.csv", "compounds.csv", "intensities.csv", "summary.json")) {
      assertThat(actual.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
    }
  }
}
