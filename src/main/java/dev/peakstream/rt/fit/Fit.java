package dev.peakstream.rt.fit;

import dev.peakstream.rt.RtModel;
import java.util.List;
import java.util.Map;

/**
 * A model, and what its trainer has to say.
 *
 * @param figures counts, fitted scales and convergence, by name
 */
public record Fit<M extends RtModel>(M model, Map<String, Double> figures, List<String> warnings) {}
