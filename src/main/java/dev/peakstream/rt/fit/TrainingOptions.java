package dev.peakstream.rt.fit;

import dev.peakstream.rt.ModelKind;
import java.util.Map;

/**
 * How to train.
 *
 * @param lambda the ridge penalty on slopes
 * @param cap the most rows to keep for each species and compound
 * @param embeddings numbers that describe compounds, by comp_id
 */
public record TrainingOptions(
    ModelKind kind, double lambda, int cap, Map<String, double[]> embeddings) {
  public static final double PUBLISHED_LAMBDA = 3e-4;

  public static TrainingOptions of(ModelKind kind) {
    return new TrainingOptions(kind, PUBLISHED_LAMBDA, Integer.MAX_VALUE, Map.of());
  }
}
