package dev.peakstream.lab;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads dates and times as ISO 8601, people and spreadsheets spell them. */
@Internal
public final class Times {
  /** Which comes first in a date such as 01/02/2024. */
  public enum Order {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:t|,? (?:at )?)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?(?:([ap])\\.?m\\.?)? ?(?:z|utc|gmt)?([+-]\\d\\d(?::?\\d\\d)?)?$");
  private static final Pattern DATE =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/."
              + " 年])[ ]?(\\d{1,2}|[a-z]{3,9})(?:st|nd|rd|th)?[-/., 月][ ]?(\\d{1,4})[.日]?");

  /** The years 1954 to 2119, as a spreadsheet counts days. */
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}([.,]\\d+)?");

  private Times() {}

  /**
   * A date alone is its start, and a time without an offset is UTC. Empty for text that is no time,
   * or that could be either of two.
   */
  public static Optional<Instant> parse(String text) {
    Optional<Instant> dayFirst = parse(text, Order.DAY_FIRST);
    Optional<Instant> monthFirst = parse(text, Order.MONTH_FIRST);
    return dayFirst.isEmpty()
        ? monthFirst
        : monthFirst.isEmpty() || monthFirst.equals(dayFirst) ? dayFirst : Optional.empty();
  }

  public static Optional<Instant> parse(String text, Order order) {
    String plain = text.strip().toLowerCase(Locale.ROOT).replaceAll("\\h+", " ");
    try {
      if (SERIAL.matcher(plain).matches()) {
        return Optional.of(
            ofSerial(Double.parseDouble(plain.replace(',', '.'))).toInstant(ZoneOffset.UTC));
      } else if (plain.endsWith("]")) {
        return Optional.of(ZonedDateTime.parse(text.strip().replace(' ', 'T')).toInstant());
      }
      Matcher clock = CLOCK.matcher(plain);
      boolean timed = clock.find();
      LocalDate date = date(timed ? plain.substring(0, clock.start()) : plain, order);
      ZoneOffset offset =
          timed && clock.group(6) != null ? ZoneOffset.of(clock.group(6)) : ZoneOffset.UTC;
      return Optional.of(date.atTime(timed ? time(clock) : LocalTime.MIDNIGHT).toInstant(offset));
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** A spreadsheet's count of days, to the second. */
  public static LocalDateTime ofSerial(double days) {
    return LocalDate.of(1899, 12, 30).atStartOfDay().plusSeconds(Math.round(days * 86_400));
  }

  private static LocalDate date(String text, Order order) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return LocalDate.parse(text, DateTimeFormatter.BASIC_ISO_DATE);
    }
    String first = date.group(1);
    String second = date.group(3);
    int last = Integer.parseInt(date.group(4));
    if (first.length() == 4 && !isWord(first)) {
      return LocalDate.of(Integer.parseInt(first), month(second), last);
    }
    int year = date.group(4).length() == 4 ? last : last + (last < 70 ? 2000 : 1900);
    // No country puts the month first between dots.
    boolean monthFirst =
        isWord(first)
            || (order == Order.MONTH_FIRST && !isWord(second) && !date.group(2).equals("."));
    return LocalDate.of(
        year, month(monthFirst ? first : second), Integer.parseInt(monthFirst ? second : first));
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  private static int month(String part) {
    return isWord(part)
        ? IntStream.range(0, MONTHS.size())
                .filter(i -> MONTHS.get(i).startsWith(part))
                .findFirst()
                .orElse(-1)
            + 1
        : Integer.parseInt(part);
  }

  private static LocalTime time(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    String half = clock.group(5);
    return LocalTime.of(
        half == null || hour > 12 ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
        Integer.parseInt(clock.group(2)),
        clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)),
        clock.group(4) == null
            ? 0
            : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9)));
  }
}
