package dev.peakstream.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a table as UTF-8, so that text stays text in a spreadsheet. */
public final class TableWriter {
  private final CsvWriter csv;
  private final List<String> cells = new ArrayList<>();

  private TableWriter(CsvWriter csv) {
    this.csv = csv;
  }

  /** A CSV file's content. */
  public static OutputFiles.Content csv(List<String> header, Consumer<TableWriter> rows) {
    return content(',', header, rows);
  }

  /** The content that a file's name asks for: CSV or TSV, gzipped or not. */
  public static OutputFiles.Content named(
      Path path, List<String> header, Consumer<TableWriter> rows) {
    String name = path.toString().toLowerCase(Locale.ROOT);
    OutputFiles.Content text =
        content(name.endsWith(".tsv") || name.endsWith(".tsv.gz") ? '\t' : ',', header, rows);
    if (!name.endsWith(".gz")) {
      return text;
    }
    return out -> {
      GZIPOutputStream zipped = new GZIPOutputStream(out);
      text.writeTo(zipped);
      zipped.finish();
    };
  }

  private static OutputFiles.Content content(
      char separator, List<String> header, Consumer<TableWriter> rows) {
    return out -> {
      CsvWriter csv =
          CsvWriter.builder()
              .fieldSeparator(separator)
              .lineDelimiter(LineDelimiter.LF)
              .build(out, UTF_8);
      TableWriter writer = new TableWriter(csv);
      header.forEach(writer::text);
      writer.endRow();
      rows.accept(writer);
      csv.flush();
    };
  }

  /** Adds a cell, which is empty for null. */
  public TableWriter text(@Nullable Object text) {
    cells.add(text == null ? "" : Cells.escape(text.toString()));
    return this;
  }

  /** Adds cells, which are empty for NaN. */
  public TableWriter numbers(double... values) {
    for (double value : values) {
      cells.add(Cells.format(value));
    }
    return this;
  }

  public void endRow() {
    csv.writeRecord(cells);
    cells.clear();
  }
}
