package dev.peakstream.tables;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * A cursor over a table's rows. Every fault becomes a {@link BadInputException} that names the
 * file, the line and the column.
 */
final class Table {
  /** A column that the table lacks has the index -1, and empty cells. */
  record Column(String name, int index) {
    boolean isPresent() {
      return index >= 0;
    }
  }

  private final TableFile file;
  private final Header header;
  private final Iterator<CsvRecord> records;
  private final List<Column> columns = new ArrayList<>();
  private final long headerLine;
  private List<String> cells = List.of();
  private long line;
  private long rows;
  private boolean ragged;
  private boolean decimalCommas;

  private Table(TableFile file, BufferedReader text) throws IOException {
    this.file = file;
    header = Header.find(text);
    records =
        CsvReader.builder()
            .fieldSeparator(header.separator())
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(text)
            .iterator();
    if (!advance()) {
      throw new BadInputException(file.path() + ": the file is empty");
    }
    headerLine = line;
    cells.forEach(
        name -> columns.add(new Column(Cells.unescape(Cells.trim(name)), columns.size())));
  }

  /** Opens a table, hands it to a reader and closes it. */
  static <T> T read(TableFile file, Function<Table, T> reader) {
    try (InputStream bytes = InputFiles.open(file.path());
        BufferedReader text = TextSource.open(file, bytes)) {
      return reader.apply(new Table(file, text));
    } catch (IOException e) {
      throw InputFiles.unreadable(file.path(), e);
    }
  }

  List<Column> columns() {
    return columns;
  }

  Column optional(String name) {
    return only(name, column -> Header.canonical(column.name).equals(name));
  }

  Column required(String name) {
    Column column = optional(name);
    if (!column.isPresent()) {
      throw missing("'" + name + "'");
    }
    return column;
  }

  BadInputException missing(String what) {
    String found =
        columns.stream()
            .limit(25)
            .map(column -> Cells.quote(column.name))
            .collect(Collectors.joining(", "));
    return error(
        headerLine,
        "there is no column "
            + what
            + "; the header has "
            + found
            + (columns.size() > 25 ? ", ..." : ""));
  }

  List<Column> covariates() {
    List<Column> found =
        columns.stream().filter(column -> Conditions.isCovariate(column.name)).toList();
    Limits.check(file.path().toString(), "covariates", found.size(), Limits.COVARIATES);
    return found.stream()
        .map(column -> only(decoded(column, column.name), other -> other.name.equals(column.name)))
        .toList();
  }

  private Column only(String name, Predicate<Column> matches) {
    List<Column> found = columns.stream().filter(matches).toList();
    if (found.size() > 1) {
      throw error(
          headerLine,
          "columns "
              + (found.get(0).index + 1)
              + " and "
              + (found.get(1).index + 1)
              + " are both '"
              + name
              + "'");
    }
    return found.isEmpty() ? new Column(name, -1) : found.get(0);
  }

  /** Moves to the next row, and refuses a table that has none. */
  boolean next() {
    if (nextIfAny()) {
      return true;
    } else if (rows == 0) {
      throw error(headerLine, "the table has a header but no rows");
    }
    return false;
  }

  /** Moves to the next row of a table that may have none. */
  boolean nextIfAny() {
    if (!advance()) {
      return false;
    }
    if (!isBlank(cells.subList(Math.min(columns.size(), cells.size()), cells.size()))) {
      throw error(
          "the row has "
              + cells.size()
              + " cells, but the header has "
              + columns.size()
              + "; put text that holds the separator in quotes");
    }
    String last = cells.get(cells.size() - 1);
    if ((last.endsWith("\n") || last.endsWith("\r")) && !hasMore()) {
      throw error("a quote is opened and never closed");
    }
    // Spreadsheets leave off empty cells at the end of rows, but not of the last row alone.
    if (cells.size() < columns.size() && !ragged && rows > 0 && !hasMore()) {
      throw error(
          "the last row has "
              + cells.size()
              + " of "
              + columns.size()
              + " cells; the file looks cut off");
    }
    ragged |= cells.size() < columns.size();
    rows++;
    return true;
  }

  private boolean advance() {
    while (hasMore()) {
      CsvRecord record = records.next();
      line = record.getStartingLineNumber() + header.linesAbove();
      cells = record.getFields();
      if (!isBlank(cells)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasMore() {
    try {
      return records.hasNext();
    } catch (UncheckedIOException e) {
      throw InputFiles.unreadable(file.path(), requireNonNull(e.getCause()));
    } catch (CsvParseException e) {
      throw error(line + 1, "the row has a misplaced quote, or is too long to be a row");
    }
  }

  private static boolean isBlank(List<String> cells) {
    for (String cell : cells) {
      if (!Cells.trim(cell).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  String text(Column column) {
    boolean present = column.isPresent() && column.index < cells.size();
    return present ? decoded(column, Cells.unescape(Cells.trim(cells.get(column.index)))) : "";
  }

  private String decoded(Column column, String text) {
    if (text.indexOf(TextSource.UNDECODABLE) >= 0) {
      throw error(
          column,
          "the text is not "
              + file.charset()
              + "; save the file as UTF-8, or name its encoding, as in --encoding windows-1252");
    }
    return text;
  }

  /** Text that names something, and may be empty. */
  String label(Column column) {
    String text = text(column);
    if (text.length() > Limits.ID_LENGTH) {
      throw error(
          column, "the cell is longer than the limit of " + Limits.ID_LENGTH + " characters");
    }
    return text;
  }

  String id(Column column) {
    String id = label(column);
    if (id.isEmpty()) {
      throw error(column, "the cell is empty");
    }
    return id;
  }

  /** NaN for a cell that is empty or says so. */
  double optionalNumber(Column column) {
    return Cells.isMissing(text(column)) ? Double.NaN : number(column);
  }

  double number(Column column) {
    String cell = id(column);
    decimalCommas |= header.separator() == ';' && cell.indexOf(',') >= 0;
    return at(column, () -> Cells.parse(cell, header.separator(), decimalCommas));
  }

  /** In minutes, whatever the table's unit. */
  double rt(Column column) {
    double minutes = file.rtUnit().toMinutes(number(column));
    if (!Limits.isRt(minutes)) {
      throw error(
          column,
          Cells.quote(text(column))
              + " is not a retention time from 0 to "
              + (long) Limits.RT
              + " minutes");
    }
    return minutes;
  }

  double optionalRt(Column column) {
    return Cells.isMissing(text(column)) ? Double.NaN : rt(column);
  }

  /** Runs a step, and gives its refusal this cell's place. */
  <T> T at(Column column, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException e) {
      throw error(column, String.valueOf(e.getMessage()));
    }
  }

  BadInputException error(Column column, String cause) {
    return new BadInputException(
        file.path() + ", line " + line + ", column '" + column.name + "': " + cause);
  }

  BadInputException error(String cause) {
    return error(line, cause);
  }

  private BadInputException error(long at, String cause) {
    return new BadInputException(file.path() + ", line " + at + ": " + cause);
  }
}
