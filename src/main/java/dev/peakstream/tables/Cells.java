package dev.peakstream.tables;

import dev.peakstream.lab.BadInputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Set;
import java.util.regex.Pattern;

/** How text and numbers are spelled in cells. */
final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None");
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern FORMULA = Pattern.compile("'*+[=+\\-@\\t\\r]");
  private static final int DECIMALS = 9;

  private Cells() {}

  /** Without the spaces and invisible marks around it. */
  static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isInvisible(cell.charAt(start))) {
      start++;
    }
    while (end > start && isInvisible(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isInvisible(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Whether a cell is spelled like a number, with any marks. */
  static boolean looksNumeric(String cell) {
    return NUMBER.matcher(cell.replace(",", "").replace('\u2212', '-')).matches();
  }

  static boolean isMissing(String cell) {
    return MISSING.contains(cell);
  }

  /** A file whose cells are parted by semicolons comes from where the comma is the decimal mark. */
  static double parse(String cell, char separator, boolean decimalCommas) {
    if (decimalCommas && cell.indexOf('.') >= 0) {
      throw new BadInputException(
          quote(cell)
              + " has a point, though the file marks decimals with commas; write it without"
              + " separators of thousands");
    }
    String plain = cell.replace('\u2212', '-');
    if (plain.indexOf(',') >= 0) {
      if (separator != ';' && EITHER_WAY.matcher(plain).matches()) {
        throw new BadInputException(
            quote(cell)
                + " has a comma that may mark decimals or thousands; write it with a decimal point"
                + " only");
      }
      boolean grouped = GROUPED.matcher(plain).matches() && !EITHER_WAY.matcher(plain).matches();
      plain = plain.replace(",", grouped ? "" : ".");
    }
    double value = NUMBER.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw new BadInputException(quote(cell) + " is not a finite number");
    }
    return value;
  }

  /** Plain decimals, at most nine of them, and nothing for NaN. */
  static String format(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value)
            .setScale(DECIMALS, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString()
        : "";
  }

  /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
  static String escape(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  static String unescape(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  /** A cell as an error message shows it: short, and on one line. */
  static String quote(String cell) {
    String shown = cell.length() > 60 ? cell.substring(0, 60) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", " ") + "'";
  }
}
