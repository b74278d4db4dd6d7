package dev.peakstream.rt.fit;

import dev.peakstream.rt.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** Some rows' means, and their sums of products about those means, which lose no digits. */
record GroupMoments(
    int rows, double[] meanX, double meanY, DMatrixRMaj xx, double[] xy, double yy) {

  static GroupMoments of(Design design, int[] rows) {
    int p = design.covariates().size();
    double[] meanX = new double[p];
    Arrays.setAll(
        meanX, j -> IntStream.of(rows).mapToDouble(row -> design.x(row)[j]).sum() / rows.length);
    double meanY = IntStream.of(rows).mapToDouble(design::y).sum() / rows.length;
    DMatrixRMaj xx = new DMatrixRMaj(p, p);
    double[] xy = new double[p];
    double yy = 0;
    for (int row : rows) {
      double[] x = Vectors.plus(design.x(row), -1, meanX);
      double y = design.y(row) - meanY;
      Vectors.addOuter(xx, 1, x, x);
      xy = Vectors.plus(xy, y, x);
      yy += y * y;
    }
    return new GroupMoments(rows.length, meanX, meanY, xx, xy, yy);
  }
}
