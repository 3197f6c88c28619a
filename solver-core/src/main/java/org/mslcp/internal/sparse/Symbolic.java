package org.mslcp.internal.sparse;

import org.jspecify.annotations.Nullable;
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

  /** A thin entry has a row, a column, a place in its front and a place in a list. */
  private static final int THIN_INDEX_BYTES = 4 * Integer.BYTES;

  final Graph graph;
  final FrontTree tree;
  private final int threads;
  private final double flops;
  private final long factorEntries;

  /** The memory of one triangle, and that which both share, once they have been counted. */
  private long sideBytes;

  private long sharedBytes;

  /** A dissection that waits until the factor is wanted. */
  private Ordering.@Nullable Dissection deferred;

  private @Nullable Symbolic improved;

  private Symbolic(Graph graph, EliminationTree elimination, int threads) {
    this.graph = graph;
    this.threads = threads;
    tree = new FrontTree(elimination, true);
    flops = elimination.flops();
    factorEntries = elimination.entries();
  }

  /** Analyses the pattern of A + A', for a square A. Call it on the team's session. */
  public static Symbolic analyse(SparseMatrix pattern, Team team) {
    return analyse(pattern, pattern.rows(), 0, team);
  }

  /**
   * Analyses with unknowns 0 to {@code leading - 1} eliminated first and in that order. The
   * permutation may interleave them with others, but only in ways that change no entry of the
   * factor. The rows from {@code size} on are no unknowns: each stands for all pairs of its
   * entries' unknowns. The analysis needs memory like the pattern's, however large those cliques
   * are.
   */
  public static Symbolic analyse(SparseMatrix pattern, int size, int leading, Team team) {
    Graph graph = Graph.of(pattern);
    Ordering ordering = new Ordering(graph, size, leading);
    EliminationTree greedy = ordering.minimumDegree();
    Ordering.Dissection dissection = ordering.dissection(greedy).orElse(null);
    if (dissection != null && dissection.isCompact()) {
      return new Symbolic(graph, dissection.best(team), team.size());
    }
    Symbolic symbolic = new Symbolic(graph, greedy, team.size());
    symbolic.deferred = dissection;
    return symbolic;
  }

  /** This analysis or one with fewer operations, whose search may need memory like the factor's. */
  public Symbolic forFactoring(Team team) {
    if (deferred != null) {
      improved = new Symbolic(graph, deferred.best(team), threads);
      deferred = null;
    }
    return improved == null ? this : improved;
  }

  /** The order of the matrix. */
  public int size() {
    return tree.order.length;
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

  /** A bound on the entries in one triangle of the matrix, with the diagonal. */
  public long matrixEntries() {
    return Math.min(factorEntries, size() + graph.arcsWithCliques(size()) / 2);
  }

  /** The part of {@link #bytes} that maps the matrix's entries to one side of the factor. */
  public long entryMapBytes() {
    return 2L * Integer.BYTES * matrixEntries();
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

    long scratchBytes = (long) Double.BYTES * threads * FrontBuffers.doubles(tree.tallest());
    sharedBytes = indexBytes + scratchBytes;
    sideBytes = Double.BYTES * doubles + entryMapBytes();
  }
}
