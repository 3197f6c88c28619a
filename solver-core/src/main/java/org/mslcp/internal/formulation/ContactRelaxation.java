package org.mslcp.internal.formulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ContactSystem;
import org.mslcp.internal.model.GeneralModel;

/**
 * The convex relaxation of a contact problem, over standard second-order cones: r = Dx and s = Du,
 * with D = diag(1, μ, μ) for each contact. A contact without friction keeps only its normal
 * component.
 */
public final class ContactRelaxation {
  /** For each of (r, v, l), its factor in D and, unless that is zero, its place in u. */
  private final double[] factors;

  private final int[] places;
  private final List<Block> blocks = new ArrayList<>();
  private final SparseMatrix matrix;
  private final double[] offset;

  ContactRelaxation(ContactSystem system, int dimension, double[] friction) {
    factors = new double[system.offset().length];
    places = new int[factors.length];
    int size = 0;
    for (int k = 0; k < factors.length; k++) {
      factors[k] = k < system.forces() && k % dimension > 0 ? friction[k / dimension] : 1;
      places[k] = factors[k] > 0 ? size++ : -1;
    }
    for (double mu : friction) {
      blocks.add(Block.of(Cone.Kind.SECOND_ORDER, mu > 0 ? dimension : 1));
    }
    blocks.add(new Block(Cone.Kind.ZERO, factors.length - system.forces()));
    int[] kept = IntStream.range(0, places.length).filter(k -> places[k] >= 0).toArray();
    matrix = system.matrix().scaled(factors, 0, 0).select(kept, kept);
    offset = Arrays.stream(kept).mapToDouble(k -> factors[k] * system.offset()[k]).toArray();
    Arguments.require(
        Double.isFinite(matrix.largest() + Vectors.largest(offset)),
        "mu",
        "its products with the matrices are not finite");
  }

  /** A model whose offset is the caller's own. */
  public GeneralModel model() {
    return new GeneralModel(blocks, matrix, offset.clone());
  }

  /**
   * The place in u of one of (r, v, l); -1 for the tangential force of a contact without friction.
   */
  public int place(int component) {
    return places[component];
  }

  /** The reverse. */
  public int component(int place) {
    return IntStream.range(0, places.length)
        .filter(k -> places[k] == place)
        .findFirst()
        .orElseThrow();
  }

  /** The u of (r, v, l). */
  public double[] reduced(double[] whole) {
    double[] u = new double[offset.length];
    for (int k = 0; k < whole.length; k++) {
      if (places[k] >= 0) {
        u[places[k]] = whole[k] / factors[k];
      }
    }
    return u;
  }

  /** The reverse. */
  public double[] whole(double[] u) {
    double[] whole = new double[factors.length];
    Arrays.setAll(whole, k -> places[k] < 0 ? 0 : factors[k] * u[places[k]]);
    return whole;
  }
}
