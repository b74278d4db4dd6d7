package dev.peakstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.peakstream.tables.RtUnit;
import dev.peakstream.tables.TableFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** What a table cannot say of itself. */
final class TableOptions {
  @Option(
      names = "--rt-unit",
      paramLabel = "min|s",
      description = "The unit of RTs in the input tables (default min). Results are in minutes.")
  private RtUnit unit = RtUnit.MIN;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The encoding of input tables that have no byte-order mark (default UTF-8).")
  private Charset charset = UTF_8;

  TableFile file(Path path) {
    return new TableFile(path, unit, charset);
  }
}
