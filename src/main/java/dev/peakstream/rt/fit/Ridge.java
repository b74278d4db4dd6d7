package dev.peakstream.rt.fit;

import dev.peakstream.lab.History;
import dev.peakstream.rt.Basis;
import dev.peakstream.rt.Coefficients;
import dev.peakstream.rt.Group;
import dev.peakstream.rt.GroupModel;
import dev.peakstream.rt.ModelKind;
import dev.peakstream.rt.Vectors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The published ridge baseline: each cluster and compound alone, with a penalty on slopes only. */
final class Ridge {
  /** The inverse-gamma prior on σ² has this scale and a shape of 2. */
  private static final double PRIOR_SCALE = 1e-6;

  private Ridge() {}

  static Fit<GroupModel> fit(History history, double lambda) {
    Design design = new Design(history);
    List<Group> groups = new ArrayList<>();
    for (int[] rows : groups(history)) {
      GroupSums sums = GroupSums.of(design, rows, lambda);
      double noise = (PRIOR_SCALE + sums.residual() / 2) / (1 + rows.length / 2.0);
      Coefficients coefficients =
          Coefficients.of(
              Vectors.prepend(sums.intercept(sums.slopes()), sums.slopes()),
              (i, j) -> noise * sums.unitCovariance(i, j),
              noise);
      groups.add(group(history, rows, coefficients));
    }
    return new Fit<>(
        new GroupModel(ModelKind.RIDGE, design.covariates(), groups, Map.of(), null),
        Map.of("lambda", lambda),
        List.of());
  }

  /** The rows of each cluster and compound. */
  static Collection<int[]> groups(History history) {
    return history
        .rowsBy(row -> List.of(history.source(row).conditions().cluster(), history.compId(row)))
        .values();
  }

  static Group group(History history, int[] rows, Coefficients coefficients) {
    return new Group(
        Basis.CLUSTER,
        "",
        history.source(rows[0]).conditions().cluster(),
        history.compId(rows[0]),
        rows.length,
        coefficients);
  }
}
