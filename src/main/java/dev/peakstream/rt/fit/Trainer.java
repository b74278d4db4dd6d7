package dev.peakstream.rt.fit;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.GroupModel;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.RtModel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Trains any kind of model. The same history and options always give the same model. */
public final class Trainer {
  static final long SEED = 42;

  private Trainer() {}

  /**
   * The history may be empty if the model is {@code anchored} and the library has reference RTs.
   */
  public static Fit<RtModel> train(
      History stated, Library library, TrainingOptions options, Progress progress) {
    List<String> warnings = new ArrayList<>();
    History whole = stated.withStandardsOf(library);
    check(whole, library, options.kind(), warnings);
    History history = withFoundCovariates(capped(whole, options.cap()), warnings);
    Fit<RtModel> fit =
        switch (options.kind()) {
          case ANCHORED -> Anchored.fit(history, library, progress);
          case PARTIAL_POOLING ->
              withOwn(PartialPooling.fit(history, options, progress), whole, progress);
          case RIDGE -> withOwn(Ridge.fit(history, options.lambda()), whole, progress);
          case LASSO -> withOwn(Lasso.fit(history, progress), whole, progress);
        };
    warnings.addAll(fit.warnings());
    if (whole.covariates().isEmpty() && fit.model().covariateNames().isEmpty()) {
      warnings.add(
          "There are no standards (columns that start with IS, RS or ES_, or compounds with that"
              + " role), so predictions cannot follow a task's drift.");
    }
    Map<String, Double> figures = new TreeMap<>(fit.figures());
    figures.put("rows", (double) history.size());
    return new Fit<>(fit.model(), figures, warnings);
  }

  private static Fit<RtModel> withOwn(Fit<GroupModel> fit, History history, Progress progress) {
    progress.report("measuring the scatter within sample sets");
    return new Fit<>(
        fit.model().withOwn(OwnScatter.estimate(history, fit.model())),
        fit.figures(),
        fit.warnings());
  }

  private static void check(
      History history, Library library, ModelKind kind, List<String> warnings) {
    List<String> foreign =
        history.compIds().stream().filter(id -> library.find(id) == null).toList();
    if (history.size() == 0 && kind != ModelKind.ANCHORED) {
      throw new BadInputException(
          "the " + kind + " model needs a history; only anchored can start from a library alone");
    } else if (history.size() == 0 && !library.hasReferenceRts()) {
      throw new BadInputException(
          "without a history the library needs reference RTs, in a column 'rt'");
    } else if (!foreign.isEmpty() && foreign.size() == history.compIds().size()) {
      throw new BadInputException(
          "no comp_id of the history, such as '" + foreign.get(0) + "', is in the library");
    } else if (!foreign.isEmpty()) {
      warnings.add(
          "The library lacks "
              + foreign.size()
              + " of the history's compounds, such as '"
              + foreign.get(0)
              + "'. They are never assigned.");
    }
  }

  /** Keeps a uniform sample of the rows of each species and compound. */
  private static History capped(History history, int cap) {
    if (cap >= history.size()) {
      return history;
    }
    Random random = new Random(SEED);
    BitSet kept = new BitSet();
    for (int[] rows :
        history
            .rowsBy(row -> List.of(history.source(row).conditions().species(), history.compId(row)))
            .values()) {
      int wanted = cap;
      for (int i = 0; i < rows.length; i++) {
        if (random.nextInt(rows.length - i) < wanted) {
          kept.set(rows[i]);
          wanted--;
        }
      }
    }
    return history.filter(kept::get);
  }

  private static History withFoundCovariates(History history, List<String> warnings) {
    List<String> found = new ArrayList<>();
    for (String name : history.covariates()) {
      if (history.sources().stream()
          .anyMatch(source -> source.conditions().covariates().containsKey(name))) {
        found.add(name);
      } else {
        warnings.add("Standard " + name + " has no value in the history.");
      }
    }
    return found.equals(history.covariates())
        ? history
        : history.withSources(found, source -> source);
  }
}
