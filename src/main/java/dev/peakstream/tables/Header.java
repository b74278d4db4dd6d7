package dev.peakstream.tables;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a table's header is, and what parts its cells.
 *
 * @param linesAbove titles, comments and empty lines
 */
record Header(int linesAbove, char separator) {
  private static final int SEARCHED_CHARACTERS = 1 << 17;
  private static final String SEPARATORS = "\t,;|";
  private static final int SEARCHED_LINES = 50;
  private static final Set<String> KEY_COLUMNS =
      Set.of("sample_set_id", "task_id", "comp_id", "chem_id", "id_kind");
  private static final Set<String> SAMPLE_SET_ALIASES = Set.of("sampleset_id", "ssid");

  /** The name by which a column is looked up. */
  static String canonical(String name) {
    String plain = Cells.trim(name).toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    return SAMPLE_SET_ALIASES.contains(plain)
        ? "sample_set_id"
        : plain.equals("m/z") ? "mz" : plain;
  }

  /** Leaves the text at the first line that names an id column, or else at its start. */
  static Header find(BufferedReader text) throws IOException {
    char[] start = new char[SEARCHED_CHARACTERS];
    text.mark(start.length + 1);
    int length = 0;
    for (int read;
        length < start.length && (read = text.read(start, length, start.length - length)) > 0; ) {
      length += read;
    }
    text.reset();
    List<String> lines = new String(start, 0, length).lines().limit(SEARCHED_LINES).toList();
    for (int line = 0; line < lines.size(); line++) {
      char separator = separatorOf(lines.get(line));
      if (namesAnId(lines.get(line), separator)) {
        for (int skipped = 0; skipped < line; skipped++) {
          text.readLine();
        }
        return new Header(line, separator);
      }
    }
    return new Header(0, lines.isEmpty() ? ',' : separatorOf(lines.get(0)));
  }

  /** The separator that sets an id column apart, or else the first that occurs. */
  private static char separatorOf(String line) {
    IntPredicate occurs = separator -> line.indexOf(separator) >= 0;
    return (char)
        IntStream.concat(
                SEPARATORS
                    .chars()
                    .filter(occurs)
                    .filter(separator -> namesAnId(line, (char) separator)),
                SEPARATORS.chars().filter(occurs))
            .findFirst()
            .orElse(',');
  }

  private static boolean namesAnId(String line, char separator) {
    return Stream.of(line.replace("\"", "").split(Pattern.quote(String.valueOf(separator))))
        .map(Header::canonical)
        .anyMatch(KEY_COLUMNS::contains);
  }
}
