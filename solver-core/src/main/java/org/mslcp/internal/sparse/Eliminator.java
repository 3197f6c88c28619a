package org.mslcp.internal.sparse;

import java.util.Arrays;
import org.mslcp.internal.blas.Blas;
import org.mslcp.internal.blas.Op;
import org.mslcp.internal.blas.Panel;
import org.mslcp.internal.blas.Side;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.blas.Triangle;

/**
 * Eliminates the columns of an assembled front. Large steps are cut into pieces for the team, each
 * a single-threaded BLAS call: OpenBLAS's own threads would spin on the cores that the team needs.
 */
final class Eliminator {
  /** Triangles up to this order are factored by plain loops and solved by dtrsm; 8 to 32 tie. */
  private static final int UNBLOCKED_ORDER = 16;

  /** A piece of a triangular solve; with a full block of columns it fills 128 kB of cache. */
  private static final int SOLVED_ROWS = 128;

  /** The columns in a piece of a product; 16 and 64 were no faster at the narrow end. */
  private static final int NARROWEST_PRODUCT = 32;

  private static final int WIDEST_PRODUCT = 96;

  /** Pieces also compute above the diagonal: with this many, a sixth of the work is wasted. */
  private static final int PRODUCT_PIECES = 6;

  /** The doubles in a vector register, of which a piece's width is a multiple. */
  private static final int VECTOR = 8;

  /** About 25 µs of work; the threads are still awake from the previous step. */
  private static final double THREADED_FLOPS = 1e6;

  private final Structure structure;
  private final FrontTree tree;
  private final Pivots pivots;
  private final ThinColumns thin;
  private final Fronts fronts;
  private final FrontBuffers[] scratches;
  private final Team team;

  Eliminator(
      Structure structure,
      Pivots pivots,
      ThinColumns thin,
      Fronts fronts,
      FrontBuffers[] scratches,
      Team team) {
    this.structure = structure;
    this.pivots = pivots;
    this.thin = thin;
    this.fronts = fronts;
    this.scratches = scratches;
    this.team = team;
    tree = structure.tree;
  }

  /** Turns the front's panel into columns of the factor, and completes its update. */
  void eliminate(int front, FrontBuffers scratch) {
    if (!fronts.isSmall(front)) {
      subtractBatched(front, scratch);
      eliminateBlocks(front, 0, tree.width(front), tree.height(front), scratch);
      fronts.copyTriangle(front);
    } else if (tree.width(front) > 0) {
      eliminateSmall(front, scratch);
    }
  }

  private void eliminateSmall(int front, FrontBuffers scratch) {
    int height = tree.height(front);
    int width = tree.width(front);
    int first = tree.firstColumn(front);
    HeapPanels.factor(
        fronts.heapPanel(front, 0),
        fronts.heapPanel(front, fronts.other(0)),
        height,
        width,
        first,
        pivots);
    Panel own = scratch.operand(0, height, width);
    Panel scaled = scratch.operand(1, height, width);
    for (int side = 0; side < fronts.sides && width < height; side++) {
      double[] other = fronts.heapPanel(front, fronts.other(side));
      System.arraycopy(other, 0, scratch.strip, 0, other.length);
      for (int column = 0; column < width; column++) {
        int origin = column * height;
        HeapPanels.scale(
            pivots.values[first + column], scratch.strip, origin + width, origin + height);
      }
      scratch.operands.write(own.offset(), fronts.heapPanel(front, side), 0, other.length);
      scratch.operands.write(scaled.offset(), scratch.strip, 0, other.length);
      subtractProduct(front, side, own, scaled, width);
    }
  }

  /** Pads the dense thin columns to the front's height, and subtracts them a block at a time. */
  private void subtractBatched(int front, FrontBuffers scratch) {
    int[] batched = fronts.thinUpdates[front].batched;
    int height = tree.height(front);
    for (int from = 0; from < batched.length; from += FrontBuffers.BLOCK) {
      int count = Math.min(FrontBuffers.BLOCK, batched.length - from);
      Panel own = scratch.operand(0, height, count);
      Panel scaled = scratch.operand(1, height, count);
      for (int side = 0; side < fronts.sides; side++) {
        for (int k = 0; k < count; k++) {
          pad(batched[from + k], side, height, scratch);
          scratch.operands.write(own.index(0, k), scratch.strip, 0, height);
          scratch.operands.write(scaled.index(0, k), scratch.spare, 0, height);
        }
        subtractProduct(front, side, own, scaled, 0);
      }
    }
  }

  private void pad(int first, int side, int height, FrontBuffers scratch) {
    int column = structure.thinColumns[first];
    double pivot = pivots.values[column];
    double[] own = thin.sides[side];
    double[] other = thin.sides[fronts.other(side)];
    Arrays.fill(scratch.strip, 0, height, 0);
    Arrays.fill(scratch.spare, 0, height, 0);
    for (int entry = first, end = structure.thinStarts[column + 1]; entry < end; entry++) {
      int place = structure.thinPlaces[entry];
      scratch.strip[place] = own[entry];
      scratch.spare[place] = other[entry] * pivot;
    }
  }

  /** Eliminates a range of columns within the rows before {@code end}, right-looking. */
  private void eliminateBlocks(int front, int from, int to, int end, FrontBuffers scratch) {
    int step = to - from > FrontBuffers.BLOCK || to < end ? FrontBuffers.BLOCK : UNBLOCKED_ORDER;
    for (int column = from; column < to; column += step) {
      int width = Math.min(step, to - column);
      int next = column + width;
      if (width <= UNBLOCKED_ORDER) {
        factorDiagonal(front, column, width, scratch);
      } else {
        eliminateBlocks(front, column, next, next, scratch);
      }
      if (next < end) {
        solveBelow(front, column, width, end, scratch);
        for (int side = 0; side < fronts.sides; side++) {
          Panel own = fronts.block(front, side, 0, column, end, width);
          subtractProduct(front, side, own, scratch.operand(fronts.other(side), end, width), next);
        }
      }
    }
  }

  private void factorDiagonal(int front, int column, int width, FrontBuffers scratch) {
    double[] lower = scratch.strip;
    double[] upper = fronts.sides == 1 ? lower : scratch.spare;
    for (int side = 0; side < fronts.sides; side++) {
      Panel block = fronts.block(front, side, column, column, width, width);
      for (int k = 0; k < width; k++) {
        fronts.panels.read(block.index(k, k), side == 0 ? lower : upper, k * width + k, width - k);
      }
    }
    HeapPanels.factor(lower, upper, width, width, tree.firstColumn(front) + column, pivots);
    for (int side = 0; side < fronts.sides; side++) {
      Panel block = fronts.block(front, side, column, column, width, width);
      for (int k = 0; k < width; k++) {
        fronts.panels.write(block.index(k, k), side == 0 ? lower : upper, k * width + k, width - k);
      }
    }
  }

  /** Finishes the rows under a diagonal block, and leaves each side times D in its operand. */
  private void solveBelow(int front, int column, int width, int end, FrontBuffers scratch) {
    int first = column + width;
    run(
        (end - first + SOLVED_ROWS - 1) / SOLVED_ROWS,
        (double) (end - first) * width * width * 2,
        (piece, worker) -> {
          int row = first + piece * SOLVED_ROWS;
          int rows = Math.min(SOLVED_ROWS, end - row);
          for (int side = 0; side < fronts.sides; side++) {
            Panel triangle = fronts.block(front, fronts.other(side), column, column, width, width);
            Panel block = fronts.block(front, side, row, column, rows, width);
            solveRight(triangle, block);
            Panel copy = scratch.operand(side, end, width).part(row, 0, rows, width);
            divide(block, tree.firstColumn(front) + column, copy, scratches[worker].strip);
          }
        });
  }

  /** Halves the triangle until it is small, which turns most of the work into dgemm. */
  private static void solveRight(Panel triangle, Panel block) {
    int width = block.columns();
    if (width <= UNBLOCKED_ORDER) {
      Blas.solveTriangular(Side.RIGHT, Triangle.UNIT_LOWER, triangle, Op.TRANSPOSED, block);
      return;
    }
    int half = (width / UNBLOCKED_ORDER + 1) / 2 * UNBLOCKED_ORDER;
    int rest = width - half;
    Panel left = block.part(0, 0, block.rows(), half);
    Panel right = block.part(0, half, block.rows(), rest);
    solveRight(triangle.part(0, 0, half, half), left);
    Blas.multiply(-1, left, Op.PLAIN, triangle.part(half, 0, rest, half), Op.TRANSPOSED, 1, right);
    solveRight(triangle.part(half, half, rest, rest), right);
  }

  /** Copies a block, and then divides its columns by their pivots. */
  private void divide(Panel block, int firstPivot, Panel copy, double[] buffer) {
    int rows = block.rows();
    for (int k = 0; k < block.columns(); k++) {
      block.array().read(block.index(0, k), buffer, 0, rows);
      copy.array().write(copy.index(0, k), buffer, 0, rows);
      HeapPanels.scale(pivots.inverses[firstPivot + k], buffer, 0, rows);
      block.array().write(block.index(0, k), buffer, 0, rows);
    }
  }

  /**
   * Subtracts the lower triangle of {@code own} times {@code scaled}', whose rows are the front's,
   * from row and column {@code from} on. No piece straddles the panel and the update.
   */
  private void subtractProduct(int front, int side, Panel own, Panel scaled, int from) {
    int end = own.rows();
    int inner = own.columns();
    int split = Math.max(from, Math.min(end, tree.width(front)));
    int share = (end - from) / (PRODUCT_PIECES * VECTOR) * VECTOR;
    int step = Math.max(NARROWEST_PRODUCT, Math.min(WIDEST_PRODUCT, share));
    int panelPieces = (split - from + step - 1) / step;
    run(
        panelPieces + (end - split + step - 1) / step,
        (double) (end - from) * (end - from) * inner,
        (piece, worker) -> {
          boolean inPanel = piece < panelPieces;
          int column = inPanel ? from + piece * step : split + (piece - panelPieces) * step;
          int columns = Math.min(step, (inPanel ? split : end) - column);
          Blas.multiply(
              -1,
              own.part(column, 0, end - column, inner),
              Op.PLAIN,
              scaled.part(column, 0, columns, inner),
              Op.TRANSPOSED,
              1,
              fronts.block(front, side, column, column, end - column, columns));
        });
  }

  private void run(int pieces, double flops, Team.Task task) {
    if (flops >= THREADED_FLOPS) {
      team.forEach(pieces, task);
      return;
    }
    for (int piece = 0, worker = team.worker(); piece < pieces; piece++) {
      task.run(piece, worker);
    }
  }
}
