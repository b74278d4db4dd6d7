package dev.peakstream.rt.fit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.peakstream.lab.Compound;
import dev.peakstream.lab.Conditions;
import dev.peakstream.lab.History;
import dev.peakstream.lab.IdOrder;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.lab.Robust;
import dev.peakstream.lab.Role;
import dev.peakstream.rt.AnchoredCompound;
import dev.peakstream.rt.AnchoredModel;
import dev.peakstream.rt.RtModel;
import dev.peakstream.rt.Standards;
import dev.peakstream.rt.fit.CompoundSummary.Cell;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Fits the anchored model.
 *
 * <ol>
 *   <li>Learn how the standards drift together, and repair each task's ({@link StandardsFit}).
 *   <li>Reduce each compound to one point for each sample set ({@link CompoundSummary}).
 *   <li>Regress between sample sets ({@link BetweenSets}), under scales that all compounds share.
 *   <li>Size the window on sample sets that are left out of all of this ({@link
 *       WindowCalibration}).
 * </ol>
 */
final class Anchored {
  /** A compound's scatter before any is known, as a share of the gradient. */
  private static final double VAGUE_OWN = 0.01;

  private final History history;
  private final Library library;
  private final Map<String, int[]> rowsOfCompound;
  private final Map<String, Double> references = new TreeMap<>();
  private final Map<String, Double> standardReferences = new TreeMap<>();

  /**
   * The indexes of each sample set's sources. Both are sorted, so the order of rows does not
   * matter.
   */
  private final List<List<Integer>> sets;

  private final double gradient;

  private Anchored(History history, Library library) {
    this.history = history;
    this.library = library;
    rowsOfCompound = new TreeMap<>(history.rowsBy(history::compId));
    for (Compound compound : library.compounds()) {
      if (!Double.isNaN(compound.rt())) {
        references.put(compound.id(), compound.rt());
        if (compound.role() == Role.STANDARD) {
          standardReferences.put(compound.covariate(), compound.rt());
        }
      }
    }
    List<History.Source> sources = history.sources();
    sets =
        List.copyOf(
            IntStream.range(0, sources.size())
                .boxed()
                .sorted(Comparator.comparing(s -> sources.get(s).taskId(), IdOrder.NATURAL))
                .collect(
                    Collectors.groupingBy(
                        s -> sources.get(s).sampleSetId(),
                        () -> new TreeMap<>(IdOrder.NATURAL),
                        Collectors.toList()))
                .values());
    DoubleStream measured =
        rowsOfCompound.values().stream()
            .mapToDouble(
                rows -> Robust.median(IntStream.of(rows).mapToDouble(history::rt).toArray()));
    gradient =
        Standards.gradientOf(
            DoubleStream.concat(measured, references.values().stream().mapToDouble(rt -> rt)));
  }

  static Fit<RtModel> fit(History history, Library library, Progress progress) {
    Anchored anchored = new Anchored(history, library);
    Set<String> all = new TreeSet<>(anchored.rowsOfCompound.keySet());
    all.addAll(anchored.references.keySet());
    progress.report("fitting " + all.size() + " compounds");
    Fit<AnchoredModel> fit = anchored.fit(anchored.sets, List.copyOf(all));
    OptionalDouble calibrated =
        new WindowCalibration(history, anchored.sets, anchored.rowsOfCompound)
            .multiple((sets, compIds) -> anchored.fit(sets, compIds).model(), progress);
    double multiple = calibrated.orElse(WindowCalibration.UNCALIBRATED);
    Map<String, Double> figures = new HashMap<>(fit.figures());
    figures.put("window_multiple", multiple);
    figures.put("sample_sets", (double) anchored.sets.size());
    List<String> warnings =
        calibrated.isPresent() ? List.of() : List.of(WindowCalibration.TOO_LITTLE_HISTORY);
    return new Fit<>(fit.model().withWindowMultiple(multiple), figures, warnings);
  }

  private Conditions conditions(int source) {
    return history.sources().get(source).conditions();
  }

  private Fit<AnchoredModel> fit(List<List<Integer>> used, List<String> compIds) {
    StandardsFit standards =
        StandardsFit.of(
            used.stream().map(set -> set.stream().map(this::conditions).toList()).toList(),
            standardReferences,
            gradient);
    Map<String, CompoundSummary> summaries = summarise(used, compIds, standards);
    ReferenceRts levels = ReferenceRts.of(summaries, references, gradient);
    double[] none = new double[standards.standards().size()];
    ToDoubleFunction<String> firstOwn = own(summaries, compId -> none);
    BiFunction<String, AnchoredScales, BetweenSets> regress =
        (compId, scales) ->
            new BetweenSets(
                new BetweenSets.Input(
                    requireNonNull(summaries.get(compId)),
                    firstOwn.applyAsDouble(compId),
                    levels.level(compId),
                    levels.variance()),
                scales);

    List<String> telling =
        summaries.entrySet().stream()
            .filter(entry -> entry.getValue().points().size() > 1)
            .map(Map.Entry::getKey)
            .toList();
    AnchoredScales scales = AnchoredScales.start(gradient);
    for (int round = 0; round < Anchoring.ROUNDS; round++) {
      scales =
          scales.learnedFrom(
              List.copyOf(
                  regressAll(
                          Anchoring.evenly(telling, Anchoring.SAMPLED_COMPOUNDS), regress, scales)
                      .values()),
              gradient);
    }
    Map<String, BetweenSets> fits = regressAll(summaries.keySet(), regress, scales);
    ToDoubleFunction<String> own =
        own(summaries, compId -> requireNonNull(fits.get(compId)).extraSlopes());
    Map<String, AnchoredCompound> compounds = new HashMap<>();
    fits.forEach(
        (compId, fit) ->
            compounds.put(
                compId,
                fit.compound(
                    requireNonNullElse(library.find(compId), Compound.withId(compId)).name(),
                    own.applyAsDouble(compId))));
    Map<String, String> clusters = new HashMap<>();
    used.forEach(
        set ->
            set.forEach(
                source ->
                    clusters.put(conditions(source).species(), conditions(source).cluster())));
    return new Fit<>(
        new AnchoredModel(
            standards.standards(),
            standards.within(),
            scales.clusterRatio(),
            scales.speciesRatio(),
            WindowCalibration.UNCALIBRATED,
            clusters,
            compounds),
        Map.of(
            "gradient",
            gradient,
            "set_sd",
            Math.sqrt(scales.set()),
            "slope_sd",
            Math.sqrt(scales.slope()),
            "cluster_ratio",
            scales.clusterRatio(),
            "species_ratio",
            scales.speciesRatio(),
            "reference_sd",
            Math.sqrt(levels.variance())),
        List.of());
  }

  private static Map<String, BetweenSets> regressAll(
      Collection<String> compIds,
      BiFunction<String, AnchoredScales, BetweenSets> regress,
      AnchoredScales scales) {
    return eachCompound(compIds, compId -> regress.apply(compId, scales));
  }

  /** Works on all cores. The result is sorted, so later sums do not depend on timing. */
  private static <T> Map<String, T> eachCompound(
      Collection<String> compIds, Function<String, T> work) {
    return new TreeMap<>(
        compIds.parallelStream().collect(Collectors.toMap(compId -> compId, work)));
  }

  /** Leaves out a compound that has neither rows in these sets nor a reference RT. */
  private Map<String, CompoundSummary> summarise(
      List<List<Integer>> used, List<String> compIds, StandardsFit fit) {
    double[][] repaired = new double[history.sources().size()][];
    used.parallelStream()
        .forEach(
            set ->
                set.forEach(
                    source -> repaired[source] = fit.standards().repair(conditions(source)).x()));
    Function<String, IntStream> rowsOf =
        compId ->
            IntStream.of(rowsOfCompound.getOrDefault(compId, new int[0]))
                .filter(row -> repaired[history.sourceIndex(row)] != null);
    DoubleFunction<double[]> kriging = fit.kriging();
    return eachCompound(
        compIds.stream()
            .filter(
                compId ->
                    references.containsKey(compId) || rowsOf.apply(compId).findAny().isPresent())
            .toList(),
        compId -> {
          List<Cell> cells = cells(rowsOf.apply(compId), repaired);
          double rt =
              cells.isEmpty()
                  ? requireNonNull(references.get(compId))
                  : Robust.median(
                      cells.stream().mapToDouble(cell -> Robust.median(cell.y())).toArray());
          return CompoundSummary.of(cells, fit.standards(), rt, kriging.apply(rt));
        });
  }

  private List<Cell> cells(IntStream rows, double[][] repaired) {
    return rows
        .boxed()
        .collect(
            Collectors.groupingBy(
                row ->
                    List.of(
                        history.source(row).sampleSetId(),
                        history.source(row).conditions().species()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(
            cell ->
                new Cell(
                    history.source(cell.get(0)).conditions(),
                    cell.stream()
                        .map(row -> repaired[history.sourceIndex(row)])
                        .toArray(double[][]::new),
                    cell.stream().mapToDouble(history::rt).toArray()))
        .toList();
  }

  /** Each compound's scatter within sample sets under some slopes, shrunk towards the library's. */
  private ToDoubleFunction<String> own(
      Map<String, CompoundSummary> summaries, Function<String, double[]> extraSlopes) {
    double[] variances =
        summaries.entrySet().stream()
            .filter(entry -> entry.getValue().within().rows() > 0)
            .mapToDouble(
                entry ->
                    entry.getValue().squaresLeft(extraSlopes.apply(entry.getKey()))
                        / entry.getValue().within().rows())
            .toArray();
    double typical =
        variances.length == 0 ? Math.pow(VAGUE_OWN * gradient, 2) : Robust.median(variances);
    return compId -> {
      CompoundSummary summary = requireNonNull(summaries.get(compId));
      return Math.max(
          Math.sqrt(
              Anchoring.shrunk(
                  typical,
                  summary.squaresLeft(extraSlopes.apply(compId)),
                  summary.within().rows())),
          Anchoring.FLOOR * gradient);
    };
  }
}
