package dev.peakstream.irt;

import dev.peakstream.lab.Progress;
import java.util.List;

/** A model that gives a sequence's iRT. Sequences are spelled as {@link Peptide} spells them. */
@FunctionalInterface
public interface IrtSource {
  /** The model gave no usable answer this time, through no fault of the sequences. */
  final class UnavailableException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message) {
      super(message);
    }
  }

  /** The iRTs of distinct sequences, in their order, with NaN where the model has none. */
  double[] predict(List<String> sequences, Progress progress);

  /** False for a token that the model is known to refuse. */
  default boolean takes(String token) {
    return true;
  }
}
