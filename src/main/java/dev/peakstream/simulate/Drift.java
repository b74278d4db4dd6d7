package dev.peakstream.simulate;

import java.util.Arrays;
import java.util.Random;

/**
 * How a column's state moves every RT: a shift, a stretch, and waves along the gradient, so that
 * neighbours in RT drift together.
 */
record Drift(double[] amplitudes) {
  private static final int TERMS = 4;

  static Drift draw(Random random, double scale) {
    double[] amplitudes = new double[TERMS];
    Arrays.setAll(amplitudes, term -> random.nextGaussian() * scale / (1 + term));
    return new Drift(amplitudes);
  }

  /** The drift at a place from 0 to 1 along the gradient. */
  double at(double place) {
    double sum = 0;
    for (int term = 0; term < TERMS; term++) {
      sum += amplitudes[term] * Math.cos(Math.PI * term * place);
    }
    return sum;
  }
}
