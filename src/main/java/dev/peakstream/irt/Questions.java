package dev.peakstream.irt;

import dev.peakstream.lab.Progress;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct sequences to ask a model for, however often and however each is spelled. */
final class Questions {
  /**
   * What became of one spelling.
   *
   * @param index of its sequence among the questions, unless a fault keeps it from being asked
   */
  record Entry(int index, @Nullable Missing fault) {}

  private final IrtSettings settings;
  private final IrtSource source;
  private final Map<String, Entry> bySpelling = new HashMap<>();
  private final Map<String, Entry> bySequence = new LinkedHashMap<>();

  Questions(IrtSettings settings, IrtSource source) {
    this.settings = settings;
    this.source = source;
  }

  Entry add(String written) {
    return bySpelling.computeIfAbsent(written, this::read);
  }

  private Entry read(String written) {
    Peptide peptide = Peptide.parse(written);
    if (peptide == null) {
      return new Entry(-1, Missing.UNREADABLE_SEQUENCE);
    } else if (settings.leucineAsIsoleucine()) {
      peptide = peptide.withIsoleucine();
    }
    Missing fault = fault(peptide.tokens());
    if (fault != null) {
      return new Entry(-1, fault);
    }
    String sequence = peptide.sequence();
    // Most sequences are written as they are asked, and then share one string.
    return bySequence.computeIfAbsent(
        sequence.equals(written) ? written : sequence, key -> new Entry(bySequence.size(), null));
  }

  private @Nullable Missing fault(List<String> tokens) {
    if (tokens.isEmpty()) {
      return Missing.NO_SEQUENCE;
    } else if (tokens.size() > settings.maxLength()) {
      return Missing.TOO_LONG;
    }
    for (String token : tokens) {
      if (!source.takes(token) || settings.unsupported().contains(token)) {
        return Missing.UNSUPPORTED_RESIDUE;
      }
    }
    return null;
  }

  /** The iRTs, by the entries' indices. */
  double[] ask(Progress progress) {
    return source.predict(List.copyOf(bySequence.keySet()), progress);
  }
}
