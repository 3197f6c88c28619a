package org.mslcp.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mslcp.Cone;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.Factors;

/**
 * Keeps of real semidefinite blocks only the diagonal and the entries that the data touches. The
 * reduced model's points carry {@link Factors}, from which the other entries follow.
 */
public final class Restriction implements Reduction {
  private final List<Block> given;
  private final int givenRows;

  /** The given row of each reduced one, ascending. */
  private final int[] kept;

  private final ConicModel reduced;

  /** Restricts the blocks whose numbers pass a test. */
  public Restriction(SparseProgram program, IntPredicate chosen) {
    given = program.blocks();
    givenRows = program.a().rows();
    IntPredicate restricted =
        number -> given.get(number).kind() == Cone.Kind.PSD && chosen.test(number);
    kept = keptRows(program, restricted);
    List<Block> blocks = new ArrayList<>();
    for (int number = 0, from = 0; number < given.size(); from += given.get(number++).dimension()) {
      Block block = given.get(number);
      blocks.add(restricted.test(number) ? Block.sparse(pattern(block.size(), from)) : block);
    }
    reduced =
        new SparseProgram(
                blocks, renumbered(program.a()), renumbered(program.b()), program.p(), program.c())
            .model();
  }

  private int[] keptRows(SparseProgram program, IntPredicate restricted) {
    IntStream.Builder rows = IntStream.builder();
    program.a().forEach((row, column, value) -> rows.add(row));
    program.b().forEach((row, column, value) -> rows.add(row));
    for (int number = 0, from = 0; number < given.size(); from += given.get(number++).dimension()) {
      Block block = given.get(number);
      PackedTriangle packing = new PackedTriangle(block.size());
      boolean diagonal = restricted.test(number);
      for (int k = 0, end = diagonal ? block.size() : block.dimension(); k < end; k++) {
        rows.add(from + (diagonal ? packing.start(k) : k));
      }
    }
    int[] sorted = rows.build().sorted().toArray();
    return IntStream.range(0, sorted.length)
        .filter(k -> k == 0 || sorted[k] > sorted[k - 1])
        .map(k -> sorted[k])
        .toArray();
  }

  private SparseMatrix pattern(int order, int from) {
    PackedTriangle packing = new PackedTriangle(order);
    Triplets entries = new Triplets(order);
    for (int k = place(from); k < kept.length && kept[k] - from < packing.dimension(); k++) {
      entries.add(packing.row(kept[k] - from), packing.column(kept[k] - from), 1);
    }
    return entries.compress(order, order);
  }

  private SparseMatrix renumbered(SparseMatrix matrix) {
    int[] rows = Arrays.stream(matrix.rowIndices(), 0, matrix.entries()).map(this::place).toArray();
    return new SparseMatrix(kept.length, matrix.columns(), matrix.starts(), rows, matrix.values());
  }

  /** The reduced row of a given one that is kept. */
  public int place(int givenRow) {
    return Arrays.binarySearch(kept, givenRow);
  }

  /** The given model's place in u of one of the reduced model's. */
  public int origin(int place) {
    return place < kept.length ? kept[place] : place - kept.length + givenRows;
  }

  @Override
  public ConicModel reduced() {
    return reduced;
  }

  /** It forms whole matrices. */
  @Override
  public double[] restore(double[] point, double tau) {
    double[] u = new double[givenRows + reduced.unknowns()];
    for (int k = 0; k < reduced.size(); k++) {
      u[origin(k)] = point[k];
    }
    Map<Integer, Factor> factors = Factors.of(reduced, point);
    for (int number = 0, from = 0; number < given.size(); from += given.get(number++).dimension()) {
      Factor factor = factors.get(number);
      if (factor != null && !given.get(number).isSparse()) {
        factor.pack(u, from);
      }
    }
    return u;
  }
}
