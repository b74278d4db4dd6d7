package dev.peakstream.cli;

import dev.peakstream.lab.Limits;
import dev.peakstream.tables.OutputFiles;
import dev.peakstream.tables.TableFile;
import dev.peakstream.tables.vendor.Format;
import dev.peakstream.tables.vendor.ImportOptions;
import dev.peakstream.tables.vendor.Importer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "import",
    description = {
      "Turn other programs' exports into tables.",
      "Skyline reports give history.csv and library.csv. MS-DIAL, MZmine, xcms, featureXML and"
          + " mzTab-M give peaks.csv and tasks.csv."
    })
final class ImportCommand implements Runnable {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The exports, in any mix.")
  private List<Path> exports = List.of();

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where the tables go.")
  private Path out;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "skyline, msdial, mzmine, xcms, featurexml or mztab (default: told from each file).")
  private @Nullable Format format;

  @Option(
      names = "--library",
      paramLabel = "FILE",
      description = "A library or a list of compounds, to which Skyline's names are matched.")
  private @Nullable Path library;

  @Option(
      names = "--where",
      paramLabel = "COLUMN=VALUE",
      description = "Take only these rows of the list of compounds. May be repeated.")
  private Map<String, String> where = new LinkedHashMap<>();

  @Option(
      names = "--sample-set",
      paramLabel = "ID",
      description = "The sample set of the tasks (default: named after the files).")
  private String sampleSet = "";

  @Option(names = "--species", paramLabel = "NAME", description = "The samples' matrix.")
  private String species = "";

  @Option(names = "--min-intensity", paramLabel = "AREA", description = "Leave out weaker peaks.")
  private double minIntensity;

  @Mixin private TableOptions tables;
  @Mixin private Console console;

  @Override
  public void run() {
    OutputFiles.checkDirectory(out);
    Limits.check("--sample-set", "characters", sampleSet.length(), Limits.ID_LENGTH);
    Limits.check("--species", "characters", species.length(), Limits.ID_LENGTH);
    List<TableFile> inputs = exports.stream().map(tables::file).toList();
    Importer.Result result =
        Importer.read(
            inputs,
            new ImportOptions(
                format,
                tables.statesUnit(),
                library == null ? null : tables.file(library).inMinutes(),
                where,
                sampleSet.strip(),
                species.strip(),
                minIntensity));
    Path[] given = Stream.concat(exports.stream(), Stream.ofNullable(library)).toArray(Path[]::new);
    result.files().keySet().forEach(name -> OutputFiles.checkFile(out.resolve(name), given));
    OutputFiles.writeInto(out, result.files());
    console.print(result.read() + "\n\nWrote to " + out + "\n" + result.written());
  }
}
