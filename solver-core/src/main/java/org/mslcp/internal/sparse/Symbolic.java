package org.mslcp.internal.sparse;

import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.ordering.EliminationTree;
import org.mslcp.internal.ordering.Graph;
import org.mslcp.internal.ordering.Ordering;

/**
 * The ordering and the shape of a factorisation, which predict its cost and serve any number of
 * {@link SparseFactor}s. It holds nothing of the factor's size.
 */
public final class Symbolic {
  /** Bytes of vectors and maps for each unknown, apart from the two for each thread. */
  private static final int COLUMN_BYTES = 64;

  /** A thin entry has a row, a column, a place in its host and a place in a list. */
  private static final int THIN_INDEX_BYTES = 4 * Integer.BYTES;

  final Graph graph;
  final FrontTree tree;
  private final int threads;
  private final double flops;
  private final long factorEntries;

  /** The memory of one triangle, and that which both share, once they have been counted. */
  private long sideBytes;

  private long sharedBytes;

  Symbolic(Graph graph, EliminationTree elimination, int threads) {
    this.graph = graph;
    this.threads = threads;
    tree = new FrontTree(elimination, true);
    flops = elimination.flops();
    factorEntries = elimination.entries();
  }

  /** Analyses the pattern of A + A', for a square A. Call it on the team's session. */
  public static Symbolic analyse(SparseMatrix pattern, Team team) {
    return analyse(pattern, 0, team);
  }

  /**
   * Analyses with unknowns 0 to {@code leading - 1} eliminated first and in that order. The
   * permutation may interleave them with others, but only in ways that change no entry of the
   * factor.
   */
  public static Symbolic analyse(SparseMatrix pattern, int leading, Team team) {
    Graph graph = Graph.of(pattern);
    return new Symbolic(graph, new Ordering(graph, leading).best(team), team.size());
  }

  /** The order of the matrix. */
  public int size() {
    return graph.size();
  }

  /** A new array of the unknowns, in the order of their elimination. */
  public int[] permutation() {
    return tree.order.clone();
  }

  /** The operations of LDL', n³/3 for a dense matrix; LU takes twice as many. */
  public double flops() {
    return flops;
  }

  /** The entries of L with its diagonal, without the zeros that supernodes add. */
  public long factorEntries() {
    return factorEntries;
  }

  /** An estimate of the memory, on and off the heap, of an LU or LDL' factorisation. */
  public long bytes(boolean lu) {
    if (sideBytes == 0) {
      countBytes();
    }
    return (lu ? 2 : 1) * sideBytes + sharedBytes;
  }

  private void countBytes() {
    long doubles = new UpdateStacks(tree, Schedule.forFactoring(tree, threads)).size();
    long indexBytes = (COLUMN_BYTES + 2L * Double.BYTES * threads) * size();
    for (int count : tree.thinCounts) {
      doubles += count - 1;
      indexBytes += THIN_INDEX_BYTES * (count - 1L);
    }
    for (int front = 0; front < tree.fronts(); front++) {
      doubles += tree.panelSize(front);
      indexBytes += 2L * Integer.BYTES * tree.height(front);
    }
    long entryMapBytes = (long) Integer.BYTES * graph.arcs();
    long scratchBytes = (long) Double.BYTES * threads * FrontBuffers.doubles(tree.tallest());
    sharedBytes = indexBytes + scratchBytes;
    sideBytes = Double.BYTES * doubles + entryMapBytes;
  }
}
