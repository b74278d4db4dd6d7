package dev.peakstream.irt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Numbers distinct texts in the order of their arrival. It is an open hash table of ints: with a
 * million sequences, collecting the nodes of a {@code HashMap} takes longer than the whole check.
 */
public final class TextIndex {
  private final List<String> texts = new ArrayList<>();

  /** A text's hash in the high half and its number plus one in the low half, or 0 if free. */
  private long[] slots = new long[16];

  /** The text's number, which for a new one is the size before. */
  public int add(String text) {
    int slot = find(text);
    if (slots[slot] != 0) {
      return number(slot);
    }
    texts.add(text);
    slots[slot] = (long) text.hashCode() << 32 | texts.size();
    if (2 * texts.size() > slots.length) {
      grow();
    }
    return texts.size() - 1;
  }

  /** -1 for a text that it lacks. */
  public int indexOf(String text) {
    return number(find(text));
  }

  public List<String> texts() {
    return Collections.unmodifiableList(texts);
  }

  private int number(int slot) {
    return (int) slots[slot] - 1;
  }

  private int find(String text) {
    int hash = text.hashCode();
    int slot = home(hash);
    while (slots[slot] != 0
        && !(slots[slot] >> 32 == hash && texts.get(number(slot)).equals(text))) {
      slot = next(slot);
    }
    return slot;
  }

  /** Fibonacci hashing, since the hashes of ids that count up lie side by side. */
  private int home(int hash) {
    return (hash * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }

  private int next(int slot) {
    return (slot + 1) & (slots.length - 1);
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home((int) (entry >> 32));
        while (slots[slot] != 0) {
          slot = next(slot);
        }
        slots[slot] = entry;
      }
    }
  }
}
