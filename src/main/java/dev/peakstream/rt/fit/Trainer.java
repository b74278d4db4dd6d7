package dev.peakstream.rt.fit;

import dev.peakstream.lab.BadInputException;
import dev.peakstream.lab.History;
import dev.peakstream.lab.Library;
import dev.peakstream.lab.Progress;
import dev.peakstream.rt.GroupModel;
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

  public static Fit<RtModel> train(
      History whole, Library library, TrainingOptions options, Progress progress) {
    List<String> warnings = new ArrayList<>();
    checkAgainst(library, whole, warnings);
    History history = withFoundCovariates(capped(whole, options.cap()), warnings);
    Fit<GroupModel> fit =
        switch (options.kind()) {
          case PARTIAL_POOLING -> PartialPooling.fit(history, options, progress);
          case RIDGE -> Ridge.fit(history, options.lambda());
          case LASSO -> Lasso.fit(history, progress);
        };
    warnings.addAll(fit.warnings());
    Map<String, Double> figures = new TreeMap<>(fit.figures());
    figures.put("rows", (double) history.size());
    progress.report("measuring the scatter within sample sets");
    return new Fit<>(
        fit.model().withOwn(OwnScatter.estimate(whole, fit.model())), figures, warnings);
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
        warnings.add("Standard " + name + " has no value in the history, and is left out.");
      }
    }
    return found.equals(history.covariates())
        ? history
        : history.withSources(found, source -> source);
  }

  private static void checkAgainst(Library library, History history, List<String> warnings) {
    List<String> foreign =
        history.compIds().stream().filter(id -> library.find(id) == null).toList();
    if (!foreign.isEmpty() && foreign.size() == history.compIds().size()) {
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
    if (history.covariates().isEmpty()) {
      warnings.add(
          "The history has no standards (columns that start with IS, RS or ES_), so predictions"
              + " cannot follow a task's drift.");
    }
  }
}
