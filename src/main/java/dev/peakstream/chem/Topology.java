package dev.peakstream.chem;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openscience.cdk.graph.PathTools;
import org.openscience.cdk.graph.matrix.AdjacencyMatrix;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IElement;

/**
 * Electrotopological states (Kier and Hall, 1990), which tell how exposed and how polar the atoms
 * of each element are.
 */
final class Topology {
  private static final double[] CARBON_BOUNDS = {
    Double.NEGATIVE_INFINITY, -0.4, 0.3, 0.7, 1.2, 1.6, 1.9, 2.2, Double.POSITIVE_INFINITY
  };

  private Topology() {}

  /** The extreme and summed states of carbon, nitrogen and oxygen, then a histogram of carbon's. */
  static DoubleStream of(IAtomContainer molecule) {
    double[] states = states(molecule);
    IntFunction<DoubleStream> of =
        element ->
            IntStream.range(0, states.length)
                .filter(i -> molecule.getAtom(i).getAtomicNumber() == element)
                .mapToDouble(i -> states[i]);
    DoubleStream.Builder values = DoubleStream.builder();
    for (int element : new int[] {IElement.C, IElement.N, IElement.O}) {
      values
          .add(of.apply(element).min().orElse(0))
          .add(of.apply(element).max().orElse(0))
          .add(of.apply(element).sum());
    }
    for (int bin = 1; bin < CARBON_BOUNDS.length; bin++) {
      double from = CARBON_BOUNDS[bin - 1];
      double to = CARBON_BOUNDS[bin];
      values.add(
          (double) of.apply(IElement.C).filter(state -> state >= from && state < to).count());
    }
    return values.build();
  }

  /** S_i = I_i + Σ (I_i − I_j) / (distance + 1)². */
  private static double[] states(IAtomContainer molecule) {
    int[][] distances = PathTools.computeFloydAPSP(AdjacencyMatrix.getMatrix(molecule));
    double[] intrinsic = new double[distances.length];
    Arrays.setAll(intrinsic, i -> intrinsic(molecule.getAtom(i)));
    double[] states = intrinsic.clone();
    for (int i = 0; i < states.length; i++) {
      for (int j = 0; j < states.length; j++) {
        states[i] += (intrinsic[i] - intrinsic[j]) / Math.pow(distances[i][j] + 1, 2);
      }
    }
    return states;
  }

  /** I = ((2/period)² · (valence electrons − hydrogens) + 1) / neighbours, for the main groups. */
  private static double intrinsic(IAtom atom) {
    int number = atom.getAtomicNumber();
    int[] closedShells = {2, 10, 18, 36, 54, 86, 118};
    int period = 1 + (int) IntStream.of(closedShells).filter(shell -> shell < number).count();
    int valence = Math.max(8 - (closedShells[period - 1] - number), 2);
    return (Math.pow(2.0 / period, 2) * (valence - atom.getImplicitHydrogenCount()) + 1)
        / Math.max(atom.getBondCount(), 1);
  }
}
