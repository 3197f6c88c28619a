package org.mslcp.internal.matrix;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.blas.NativeMemory;

/**
 * A user's matrix: its entries, or a chain of products that is multiplied out when they are needed.
 */
public final class Coefficients {
  /** What an entry takes while products are multiplied out. */
  private static final int EXPANSION_BYTES = 60;

  /** So many entries take a few milliseconds to multiply out. */
  private static final double FEW_ENTRIES = 1e6;

  private final @Nullable FactoredMatrix chain;
  private volatile @Nullable SparseMatrix entries;

  public Coefficients(SparseMatrix entries) {
    this.entries = entries;
    chain = null;
  }

  public Coefficients(FactoredMatrix chain) {
    this.chain = chain;
  }

  public int rows() {
    return chain == null ? entries().rows() : chain.rows();
  }

  public int columns() {
    return chain == null ? entries().columns() : chain.columns();
  }

  public SparseMatrix entries() {
    SparseMatrix known = entries;
    if (known == null) {
      FactoredMatrix products = Objects.requireNonNull(chain);
      NativeMemory.requireHeap((long) (EXPANSION_BYTES * products.mostEntries()));
      known = products.expanded();
      entries = known;
    }
    return known;
  }

  public @Nullable FactoredMatrix chain() {
    return chain;
  }

  /** The chain, if multiplying it out is worth avoiding. */
  public Optional<FactoredMatrix> largeChain() {
    return chain != null && chain.mostEntries() > FEW_ENTRIES
        ? Optional.of(chain)
        : Optional.empty();
  }

  /** The outer matrix of a chain, and otherwise the entries. */
  public SparseMatrix outer() {
    return chain == null ? entries() : chain.outer();
  }

  public double[] multiply(double[] vector) {
    double[] product = new double[rows()];
    if (chain == null) {
      entries().addProduct(1, vector, 0, product, 0);
    } else {
      chain.addProduct(chain.plainMultiplier(), 1, vector, 0, product, 0);
    }
    return product;
  }
}
