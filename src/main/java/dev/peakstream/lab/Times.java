package dev.peakstream.lab;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Optional;

/** Reads ISO 8601 dates and times. */
public final class Times {
  private Times() {}

  /** A date alone is its start, and a time without an offset is UTC. */
  public static Optional<Instant> parse(String text) {
    String whole =
        text.contains("T") || text.contains(" ") ? text.replace(' ', 'T') : text + "T00:00";
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              whole, ZonedDateTime::from, LocalDateTime::from);
      return Optional.of(
          time instanceof LocalDateTime local
              ? local.toInstant(ZoneOffset.UTC)
              : Instant.from(time));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
