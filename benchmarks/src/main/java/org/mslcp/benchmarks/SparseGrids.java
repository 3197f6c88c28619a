package org.mslcp.benchmarks;

import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;

/** Finite-difference matrices on boxes, named by their sides: "300x300" or "30x30x30". */
final class SparseGrids {
  private SparseGrids() {}

  /** The lower triangle of the Laplacian. */
  static SparseMatrix lowerLaplacian(String box) {
    return stencil(box, -1, 0);
  }

  /** The Laplacian plus a skew convection term. */
  static SparseMatrix convectionDiffusion(String box) {
    return stencil(box, -1.5, -0.5);
  }

  private static SparseMatrix stencil(String box, double below, double above) {
    String[] sides = box.split("x", -1);
    int[] strides = new int[sides.length + 1];
    strides[0] = 1;
    for (int axis = 0; axis < sides.length; axis++) {
      strides[axis + 1] = strides[axis] * Integer.parseInt(sides[axis]);
    }
    int size = strides[sides.length];
    Triplets entries = new Triplets(size);
    for (int point = 0; point < size; point++) {
      entries.add(point, point, 2.0 * sides.length);
      for (int axis = 0; axis < sides.length; axis++) {
        if (point % strides[axis + 1] >= strides[axis]) {
          entries.add(point, point - strides[axis], below);
          if (above != 0) {
            entries.add(point - strides[axis], point, above);
          }
        }
      }
    }
    return entries.compress(size, size);
  }
}
