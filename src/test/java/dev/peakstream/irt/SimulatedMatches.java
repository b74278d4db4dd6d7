package dev.peakstream.irt;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated matches, for tests and for the benchmark. A sequence's iRT is the sum of fixed values
 * of its letters. Less confident matches are more often wrong, and then elute anywhere.
 */
public final class SimulatedMatches {
  private static final String RESIDUES = "ACDEFGHIKLMNPQRSTVWY";

  private SimulatedMatches() {}

  /** Writes psms.csv and irt.csv: {@code DIRECTORY MATCHES EXPERIMENTS}. */
  public static void main(String[] args) throws IOException {
    int count = Integer.parseInt(args[2]);
    write(
        Path.of(args[0]),
        IntStream.range(0, count)
            .mapToObj(i -> experiment("run-" + i, Integer.parseInt(args[1]) / count, i))
            .toList());
  }

  public static double irt(String sequence) {
    return sequence.chars().map(c -> c * 37 % 23 - 7).sum() + sequence.length() / 8.0;
  }

  /** Its true line is iRT = 2.5 × RT − 250, with a scatter of 2.5. */
  public static Experiment experiment(String name, int size, long seed) {
    Random random = new Random(seed);
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      StringBuilder sequence = new StringBuilder();
      random.ints(7 + random.nextInt(14), 0, 20).forEach(r -> sequence.append(RESIDUES.charAt(r)));
      String text = sequence.toString().replace("C", "C[UNIMOD:4]");
      double confidence = random.nextDouble();
      double rt =
          random.nextDouble() < 2 * confidence
              ? (irt(text) + 250) / 2.5 + random.nextGaussian()
              : 90 + 80 * random.nextDouble();
      matches.add(new Match(text, confidence, rt));
    }
    return new Experiment(name, matches);
  }

  /** The experiments' rows are interleaved. */
  public static void write(Path directory, List<Experiment> experiments) throws IOException {
    Files.createDirectories(directory);
    try (Writer psms = Files.newBufferedWriter(directory.resolve("psms.csv"));
        Writer irts = Files.newBufferedWriter(directory.resolve("irt.csv"))) {
      psms.write("scan,experiment_name,prediction,confidence,retention_time\n");
      irts.write("sequence,irt\n");
      int most = experiments.stream().mapToInt(each -> each.matches().size()).max().orElse(0);
      for (int i = 0; i < most; i++) {
        for (Experiment each : experiments) {
          if (i < each.matches().size()) {
            Match match = each.matches().get(i);
            psms.write(i + "," + each.name() + "," + match.sequence() + ",");
            psms.write(match.confidence() + "," + match.rt() + "\n");
            irts.write(match.sequence() + "," + irt(match.sequence()) + "\n");
          }
        }
      }
    }
  }
}
