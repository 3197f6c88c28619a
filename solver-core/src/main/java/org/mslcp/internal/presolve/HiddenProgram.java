package org.mslcp.internal.presolve;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.AffineModel;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;

/**
 * Recognises a complementarity problem that is a conic program's optimality conditions: M = [0 A;
 * −A' P], with the free unknowns in any order. As a program, its large PSD blocks get a Schur
 * matrix.
 */
public final class HiddenProgram implements Reversible {
  /** With smaller blocks than this, the general strategies do as well. */
  private static final int LEAST_ORDER = 20;

  private static final byte UNKNOWN = 0;
  private static final byte MULTIPLIER = 1;
  private static final byte VARIABLE = 2;

  private final AffineModel given;
  private final AffineModel reduced;

  /** The place of each unknown in the program. */
  private int[] places = {};

  /** If there is no such program, or nothing to gain, the reduced model is the given one. */
  public HiddenProgram(AffineModel model) {
    given = model;
    boolean promising =
        model instanceof GeneralModel
            && model.blocks().stream()
                .anyMatch(block -> block.isMatrix() && block.size() >= LEAST_ORDER);
    byte[] roles = promising ? roles() : null;
    reduced = roles != null && fits(roles) ? program(roles) : model;
  }

  /**
   * Cones hold multipliers and a diagonal entry marks a variable; a skew coupling changes the role.
   */
  private byte[] roles() {
    SparseMatrix m = given.matrix();
    byte[] roles = new byte[given.size()];
    int cone = Block.coneDimension(given.blocks());
    Deque<Integer> reached = new ArrayDeque<>();
    for (int k = 0; k < roles.length; k++) {
      roles[k] = k < cone ? MULTIPLIER : m.get(k, k) != 0 ? VARIABLE : UNKNOWN;
      if (roles[k] != UNKNOWN && m.entries(k) > 0) {
        reached.add(k);
      }
    }
    spread(reached, roles);
    for (int k = cone; k < roles.length; k++) {
      if (roles[k] == UNKNOWN) {
        roles[k] = VARIABLE;
        reached.add(k);
        spread(reached, roles);
      }
    }
    return roles;
  }

  private void spread(Deque<Integer> reached, byte[] roles) {
    SparseMatrix m = given.matrix();
    while (!reached.isEmpty()) {
      int j = reached.remove();
      for (int k = m.starts()[j]; k < m.starts()[j + 1]; k++) {
        int i = m.rowIndices()[k];
        if (roles[i] == UNKNOWN && m.values()[k] != 0) {
          roles[i] = roles[j] == MULTIPLIER ? VARIABLE : MULTIPLIER;
          reached.add(i);
        }
      }
    }
  }

  private boolean fits(byte[] roles) {
    SparseMatrix m = given.matrix();
    for (int j = 0; j < roles.length; j++) {
      for (int k = m.starts()[j]; k < m.starts()[j + 1]; k++) {
        int i = m.rowIndices()[k];
        double expected =
            roles[i] != roles[j] ? -m.get(j, i) : roles[i] == VARIABLE ? m.get(j, i) : 0;
        if (m.values()[k] != expected) {
          return false;
        }
      }
    }
    return true;
  }

  private ConicModel program(byte[] roles) {
    int rows = (int) IntStream.range(0, roles.length).filter(k -> roles[k] == MULTIPLIER).count();
    int unknowns = roles.length - rows;
    places = new int[roles.length];
    double[] offset = new double[roles.length];
    for (int k = 0, row = 0, column = rows; k < roles.length; k++) {
      places[k] = roles[k] == MULTIPLIER ? row++ : column++;
      offset[places[k]] = given.offset()[k];
    }
    SparseMatrix m = given.matrix();
    Triplets a = new Triplets(m.entries() / 2);
    Triplets p = new Triplets(0);
    for (int j = 0; j < roles.length; j++) {
      for (int k = m.starts()[j]; roles[j] == VARIABLE && k < m.starts()[j + 1]; k++) {
        int row = places[m.rowIndices()[k]];
        (row < rows ? a : p).add(row < rows ? row : row - rows, places[j] - rows, m.values()[k]);
      }
    }
    List<Block> blocks = new ArrayList<>(given.blocks());
    blocks.removeIf(block -> block.kind() == Cone.Kind.ZERO);
    blocks.add(new Block(Cone.Kind.ZERO, rows - Block.coneDimension(blocks)));
    return new ConicModel(
        blocks, a.compress(rows, unknowns), p.compress(unknowns, unknowns), offset);
  }

  @Override
  public AffineModel reduced() {
    return reduced;
  }

  @Override
  public double[] restore(double[] u, double tau) {
    return places.length == 0 ? u : Arrays.stream(places).mapToDouble(place -> u[place]).toArray();
  }

  @Override
  public double[] apply(double[] u) {
    return Arrangement.move(u, places);
  }
}
