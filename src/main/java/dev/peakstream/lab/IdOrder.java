package dev.peakstream.lab;

import java.util.Comparator;

/** Sorts ids as people do: 2 before 10, run_2 before run_10. Only equal ids compare as equal. */
@Internal
public final class IdOrder {
  public static final Comparator<String> NATURAL = IdOrder::compare;

  private IdOrder() {}

  private static int compare(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = endOfDigits(a, i);
      int endB = endOfDigits(b, j);
      boolean numbers = endA > i && endB > j;
      int order = numbers ? compareNumbers(a, i, endA, b, j, endB) : a.charAt(i) - b.charAt(j);
      if (order != 0) {
        return order;
      }
      i = numbers ? endA : i + 1;
      j = numbers ? endB : j + 1;
    }
    int order = (a.length() - i) - (b.length() - j);
    return order != 0 ? order : a.compareTo(b);
  }

  private static int compareNumbers(
      String a, int startA, int endA, String b, int startB, int endB) {
    for (int place = Math.max(endA - startA, endB - startB); place > 0; place--) {
      char digitA = endA - place < startA ? '0' : a.charAt(endA - place);
      char digitB = endB - place < startB ? '0' : b.charAt(endB - place);
      if (digitA != digitB) {
        return digitA - digitB;
      }
    }
    return 0;
  }

  private static int endOfDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
