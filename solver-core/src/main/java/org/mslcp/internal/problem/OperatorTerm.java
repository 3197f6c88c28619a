package org.mslcp.internal.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.ConeVector;
import org.mslcp.Operator;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.LinearMap;
import org.mslcp.internal.model.Speeds;
import org.mslcp.internal.tensor.Backend;
import org.mslcp.internal.tensor.MatrixProducts;

/**
 * A multiple of one map, on the coordinates from a place on. An {@link Operator} is a sum of these.
 */
public record OperatorTerm(double weight, int from, Source source) {
  /** A map that holds no native memory yet. */
  public sealed interface Source {
    /** Takes the work space for each order of matrices. */
    LinearMap on(Backend backend, IntFunction<MatrixProducts.Work> work);
  }

  /** The user's. */
  public record Functions(
      Supplier<ConeVector> vectors, Operator.Function function, Operator.Function transpose)
      implements Source {
    @Override
    public LinearMap on(Backend backend, IntFunction<MatrixProducts.Work> work) {
      return new UserMap(this);
    }
  }

  /** AXB' + BXA', where a missing B is the identity. */
  public record Products(SparseMatrix a, @Nullable SparseMatrix b) implements Source {
    @Override
    public LinearMap on(Backend backend, IntFunction<MatrixProducts.Work> work) {
      return new MatrixProducts(a, b, work.apply(a.rows()), backend);
    }
  }

  /** A matrix. */
  public record Stored(SparseMatrix matrix) implements Source, LinearMap {
    @Override
    public LinearMap on(Backend backend, IntFunction<MatrixProducts.Work> work) {
      return this;
    }

    @Override
    public void addProduct(boolean transposed, double alpha, double[] x, double[] out, int from) {
      if (transposed) {
        matrix.addTransposedProduct(alpha, x, from, out, from);
      } else {
        matrix.addProduct(alpha, x, from, out, from);
      }
    }

    @Override
    public double nanos() {
      return Speeds.SCATTERED * (matrix.entries() + matrix.columns());
    }
  }

  /** The sum of some terms, which works as long as the backend's tensors live. */
  public static LinearMap sum(List<OperatorTerm> terms, Backend backend) {
    Map<Integer, MatrixProducts.Work> work = new HashMap<>();
    List<LinearMap> maps =
        terms.stream()
            .map(
                term ->
                    term.source.on(
                        backend,
                        order ->
                            work.computeIfAbsent(
                                order, same -> MatrixProducts.Work.of(order, backend))))
            .toList();
    return new LinearMap() {
      @Override
      public void addProduct(
          boolean transposed, double alpha, double[] x, double[] out, int start) {
        for (int k = 0; k < maps.size(); k++) {
          maps.get(k)
              .addProduct(
                  transposed, alpha * terms.get(k).weight, x, out, start + terms.get(k).from);
        }
      }

      @Override
      public double nanos() {
        return maps.stream().mapToDouble(LinearMap::nanos).sum();
      }
    };
  }
}
