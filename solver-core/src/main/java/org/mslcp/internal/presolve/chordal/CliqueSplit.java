package org.mslcp.internal.presolve.chordal;

import java.util.ArrayList;
import java.util.List;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;

/**
 * One block's slack as a sum of PSD cliques (Agler, Helton, McCullough and Rodman, 1988). A free
 * unknown moves weight between a clique and its parent at each entry that they share; its dual
 * equation makes their multipliers agree there.
 */
final class CliqueSplit implements Split {
  private final Placement placement;
  private final CliqueTree tree;
  private final PackedTriangle whole;
  private final MatrixCompletion completion;
  private final List<Block> blocks = new ArrayList<>();

  /** The first row of each clique. */
  private final int[] starts;

  CliqueSplit(Placement placement, NativeMemory memory) {
    this.placement = placement;
    tree = placement.tree();
    whole = new PackedTriangle(tree.order());
    completion = new MatrixCompletion(tree, memory);
    starts = new int[tree.size() + 1];
    for (int number = 0; number < tree.size(); number++) {
      Block block = Block.of(Cone.Kind.PSD, tree.get(number).order());
      blocks.add(block);
      starts[number + 1] = starts[number] + block.dimension();
    }
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public int placeOffset(int row) {
    int i = whole.row(row);
    int j = whole.column(row);
    return rowIn(tree.home(i, j), i, j);
  }

  @Override
  public int placeEntry(int row, int unknown) {
    return rowIn(placement.cliqueOf(row, unknown), whole.row(row), whole.column(row));
  }

  @Override
  public int addUnknowns(int firstRow, int firstUnknown, Triplets a) {
    int unknown = firstUnknown;
    for (int number = 1; number < tree.size(); number++) {
      Team.checkpoint(number);
      int parent = tree.get(number).parent();
      int[] shared = tree.get(number).separator();
      for (int j = 0; j < shared.length; j++) {
        for (int i = j; i < shared.length; i++) {
          a.add(firstRow + rowIn(number, shared[i], shared[j]), unknown, 1);
          a.add(firstRow + rowIn(parent, shared[i], shared[j]), unknown++, -1);
        }
      }
    }
    return unknown - firstUnknown;
  }

  @Override
  public void restore(double[] parts, int from, double[] out, int outFrom) {
    // Parents write last, so each entry comes from its home, where most data meets it.
    for (int number = tree.size() - 1; number >= 0; number--) {
      Clique clique = tree.get(number);
      int next = from + starts[number];
      for (int j = 0; j < clique.order(); j++) {
        for (int i = j; i < clique.order(); i++) {
          out[outFrom + whole.position(clique.member(i), clique.member(j))] = parts[next++];
        }
      }
    }
    completion.complete(out, outFrom);
  }

  long restoreBytes() {
    return completion.bytes();
  }

  private int rowIn(int clique, int i, int j) {
    return starts[clique] + tree.get(clique).position(i, j);
  }
}
