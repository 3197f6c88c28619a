package org.mslcp;

import java.util.Arrays;
import java.util.List;
import org.mslcp.internal.boundary.Arguments;

/**
 * A vector of a product of cones and some free unknowns, as an {@link Operator}'s function reads
 * and writes it. Cones are named by their places in the list. It is valid only during that call.
 */
public final class ConeVector {
  private final List<Cone> cones;

  /** Where each cone begins, and then the free unknowns. */
  private final int[] starts;

  private final double[] coordinates;

  ConeVector(List<Cone> cones, int size) {
    this.cones = cones;
    starts = new int[cones.size() + 1];
    for (int k = 0; k < cones.size(); k++) {
      starts[k + 1] = starts[k] + cones.get(k).dimension();
    }
    coordinates = new double[size];
  }

  /**
   * Returns all coordinates, the free unknowns last. This is the vector's own array, not a copy.
   */
  public double[] coordinates() {
    return coordinates;
  }

  /**
   * Returns where a cone's coordinates begin; for the number of cones, where the free unknowns do.
   */
  public int start(int cone) {
    Arguments.index(cone, starts.length, "cone");
    return starts[cone];
  }

  /**
   * Returns a real semidefinite cone's block as a new matrix, as {@link Cone#unpack(double[])}
   * does.
   */
  public double[][] matrix(int cone) {
    return cone(cone).unpack(block(cone));
  }

  /**
   * Returns one real component of any matrix cone's block, as {@link Cone#unpack(double[], int)}
   * does.
   */
  public double[][] matrix(int cone, int component) {
    return cone(cone).unpack(block(cone), component);
  }

  /** Sets a matrix cone's block from its real components, as {@link Cone#pack} takes them. */
  public void setMatrix(int cone, double[][]... components) {
    double[] packed = cone(cone).pack(components);
    System.arraycopy(packed, 0, coordinates, starts[cone], packed.length);
  }

  private Cone cone(int cone) {
    Arguments.index(cone, cones.size(), "cone");
    return cones.get(cone);
  }

  private double[] block(int cone) {
    return Arrays.copyOfRange(coordinates, starts[cone], starts[cone + 1]);
  }
}
