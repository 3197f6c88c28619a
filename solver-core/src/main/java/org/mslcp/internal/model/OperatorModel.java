package org.mslcp.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.Ranges;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.Buffers;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

/**
 * A model whose M is DLD, for a {@link LinearMap} L and a positive diagonal D. What others read
 * from M's entries, it estimates from products with seeded normal random vectors: the mean square
 * of (Mξ)ᵢ is the sum of the squares in row i.
 */
public sealed class OperatorModel implements AffineModel permits OperatorProgram {
  /**
   * An estimate from so many products is a hundred times too small in one row of 10⁷. A cone's rows
   * pool theirs.
   */
  private static final int PROBES = 4;

  private static final int PROBES_OF_CONES = 2;

  /** What an entry takes while the matrix is collected. */
  private static final int ENTRY_BYTES = 60;

  private static final int MOST_STORED = 50_000;

  /**
   * Beyond a dense matrix of order 10,000, entries are not stored unasked, whatever memory there
   * is.
   */
  private static final double MOST_ENTRIES = 1e8;

  /** For each entry: its copies in the stages of a solve, and the factors. */
  private static final int SOLVE_BYTES = 100;

  private final List<Block> blocks;
  private final LinearMap map;
  private final @Nullable ShiftedSolver solver;
  private final double[] offset;

  /** D; null for the identity. */
  private final double @Nullable [] factors;

  /** Two vectors for products with D, which all scalings of one model share. */
  private final double[][] work;

  private double @Nullable [] diagonal;
  private double largestEntry = Double.NaN;

  public OperatorModel(
      List<Block> blocks, LinearMap map, @Nullable ShiftedSolver solver, double[] offset) {
    this(blocks, map, solver, offset, null, new double[2][0]);
  }

  OperatorModel(OperatorModel same) {
    this(same.blocks, same.map, same.solver, same.offset, same.factors, same.work);
  }

  private OperatorModel(
      List<Block> blocks,
      LinearMap map,
      @Nullable ShiftedSolver solver,
      double[] offset,
      double @Nullable [] factors,
      double[][] work) {
    this.blocks = blocks;
    this.map = map;
    this.solver = solver;
    this.offset = offset;
    this.factors = factors;
    this.work = work;
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public double[] offset() {
    return offset;
  }

  @Override
  public void addProduct(double[] u, double[] out) {
    addProduct(false, 1, u, out);
  }

  /** out += alpha Mu, or alpha M'u. */
  public void addProduct(boolean transposed, double alpha, double[] u, double[] out) {
    if (factors == null) {
      map.addProduct(transposed, alpha, u, out, 0);
      return;
    }
    if (work[0].length == 0) {
      Arrays.setAll(work, k -> new double[size()]);
    }
    double[] argument = work[0];
    double[] image = work[1];
    double[] units = factors;
    Ranges.split(
        units.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            argument[k] = units[k] * u[k];
            image[k] = 0;
          }
        });
    map.addProduct(transposed, alpha, argument, image, 0);
    Ranges.split(
        units.length,
        Speeds.SCATTERED,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            out[k] += units[k] * image[k];
          }
        });
  }

  /**
   * The user's way to solve with I + M, if there is one. Then D must be a multiple of the identity.
   */
  public Optional<ShiftedSolver> solver() {
    return Optional.ofNullable(solver);
  }

  /** Overwrites a vector with what that gives. */
  public void solveShifted(double[] vector) {
    double shift = factors == null ? 1 : 1 / (factors[0] * factors[0]);
    solver().orElseThrow().solve(shift, vector);
    Vectors.scale(shift, vector, vector);
  }

  /** Whether a matrix with so many entries can be stored and solved with. */
  public static boolean canStore(double entries) {
    return entries <= MOST_ENTRIES
        && SOLVE_BYTES * entries <= (double) Runtime.getRuntime().maxMemory();
  }

  /** It takes a product for each column. */
  @Override
  public SparseMatrix matrix() {
    if (size() > MOST_STORED) {
      throw new IllegalArgumentException(
          "operator: its size "
              + size()
              + " exceeds the limit of "
              + MOST_STORED
              + " for storing its entries; only splitting solves it");
    }
    Triplets entries = new Triplets(size());
    double[] unit = new double[size()];
    double[] column = new double[size()];
    for (int j = 0, count = 0; j < size(); unit[j++] = 0) {
      Team.checkpoint();
      unit[j] = 1;
      addProduct(unit, column);
      for (int i = 0; i < size(); column[i++] = 0) {
        if (column[i] != 0) {
          entries.add(i, j, column[i]);
          count++;
        }
      }
      NativeMemory.requireHeap((long) (ENTRY_BYTES * (count / (j + 1.0)) * size()));
    }
    return entries.compress(size(), size());
  }

  @Override
  public long entries() {
    return 0;
  }

  @Override
  public double productNanos() {
    return map.nanos() + 4 * Speeds.STREAMED * size();
  }

  /** The terms' root sum of squares, which is at most their sum. */
  @Override
  public double[] termSizes(double[] u, Buffers buffers) {
    return termSizes(false, u);
  }

  /** Likewise for M or for M'. */
  public double[] termSizes(boolean transposed, double[] u) {
    int probes =
        blocks.stream().anyMatch(block -> block.isLinear() && block.size() > 0)
            ? PROBES
            : PROBES_OF_CONES;
    double unit = Vectors.largest(u);
    double[] sizes = new double[size()];
    double[] probe = new double[size()];
    double[] image = new double[size()];
    SplittableRandom random = new SplittableRandom(size());
    for (int count = 0; count < probes && unit > 0; count++) {
      Arrays.setAll(probe, k -> u[k] / unit * random.nextGaussian());
      Arrays.fill(image, 0);
      addProduct(transposed, 1, probe, image);
      Arrays.setAll(sizes, k -> sizes[k] + image[k] * image[k]);
    }
    Arrays.setAll(sizes, k -> unit * Math.sqrt(sizes[k] / probes));
    return sizes;
  }

  /** The diagonal of D. */
  final double[] factors() {
    return factors == null ? DoubleStream.generate(() -> 1).limit(size()).toArray() : factors;
  }

  /** The norms of the rows, or of the columns. */
  public double[] norms(boolean columns) {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return termSizes(columns, ones);
  }

  /** The largest norm of a row, which is at least the largest entry. */
  @Override
  public double largestEntry() {
    largestEntry = Double.isNaN(largestEntry) ? Vectors.largest(norms(false)) : largestEntry;
    return largestEntry;
  }

  /** Its mean over each block, by Hutchinson's estimate. */
  @Override
  public double[] diagonal() {
    if (diagonal == null) {
      SplittableRandom random = new SplittableRandom(size());
      double[] probe = new double[size()];
      Arrays.setAll(probe, k -> random.nextBoolean() ? 1 : -1);
      diagonal = new double[size()];
      addProduct(probe, diagonal);
      int from = 0;
      for (Block block : blocks) {
        int length = block.dimension();
        // A mean that is not clear of the estimate's noise counts as zero.
        double sum = Vectors.dot(probe, from, diagonal, from, length);
        Arrays.fill(
            diagonal,
            from,
            from + length,
            sum > Vectors.norm(diagonal, from, from + length) ? sum / length : 0);
        from += length;
      }
    }
    return diagonal.clone();
  }

  @Override
  public OperatorModel scaled(double[] by) {
    OperatorModel scaled =
        new OperatorModel(
            blocks,
            map,
            solver,
            Vectors.multiply(by, offset.clone()),
            factors == null ? by.clone() : Vectors.multiply(by, factors.clone()),
            work);
    scaled.diagonal =
        diagonal == null ? null : Vectors.multiply(by, Vectors.multiply(by, diagonal.clone()));
    return scaled;
  }

  @Override
  public boolean differsOnlyInOffset(AffineModel other) {
    return other instanceof OperatorModel operator
        && blocks.equals(operator.blocks)
        && map.equals(operator.map)
        && Objects.equals(solver, operator.solver);
  }

  @Override
  public AffineModel equationsOf(int[] kept) {
    return stored().equationsOf(kept);
  }

  /** The same model with M's entries. */
  public GeneralModel stored() {
    return new GeneralModel(blocks, matrix(), offset);
  }
}
