package dev.peakstream.stream;

import dev.peakstream.assign.Settings;
import java.time.Duration;
import java.util.function.UnaryOperator;

/**
 * How the topology treats sample sets.
 *
 * @param settings turns a bundle's settings into those that a new sample set pins
 * @param idle how long a set may hear nothing before it closes
 * @param retention how long after its last event a closed set can still be revised
 */
public record Policy(UnaryOperator<Settings> settings, Duration idle, Duration retention) {
  public static final Duration DEFAULT_IDLE = Duration.ofHours(2);
  public static final Duration DEFAULT_RETENTION = Duration.ofDays(7);
}
