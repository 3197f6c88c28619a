package org.mslcp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.FactoredMatrix;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.presolve.SparseProgram;
import org.mslcp.internal.presolve.facial.FacialReduction;
import org.mslcp.internal.solve.OperatorForecast;
import org.mslcp.internal.solve.Options;

/**
 * A program as the sieve sees it. A large factored A is not multiplied out: the sieve takes its
 * outer matrix, with the products' results as further unknowns, and steps along none that they
 * depend on.
 */
final class SievedProgram {
  private final ConicProgram program;
  private final List<Matrix.Product> products;

  SievedProgram(ConicProgram program) {
    this(program, isLarge(program.matrix().chain()));
  }

  private SievedProgram(ConicProgram program, boolean factored) {
    this.program = program;
    products = factored ? program.matrix().products() : List.of();
  }

  /** Whether a solve would begin without multiplying it out. */
  private static boolean isLarge(@Nullable FactoredMatrix chain) {
    Options automatic = new Options(null, Options.Polishing.NEVER, 0);
    return chain != null && OperatorForecast.of(chain, automatic, false).isPresent();
  }

  /** A reduced program, as the sieve goes on to see it. */
  SievedProgram alike(ConicProgram reduced) {
    return new SievedProgram(reduced, !products.isEmpty());
  }

  SparseProgram sparse() {
    ProgramForm form = new ProgramForm(program);
    if (products.isEmpty()) {
      return form.sparse();
    }
    SparseMatrix outer = program.matrix().outer().entries();
    // A cost that is no number is never zero, and cancels no other.
    double[] c = Arrays.copyOf(Vectors.times(form.sign(), program.linear()), outer.columns());
    Arrays.fill(c, program.matrix().columns(), c.length, Double.NaN);
    products.forEach(
        product -> product.argument().forEachEntry((row, column, value) -> c[column] = Double.NaN));
    Triplets p = new Triplets(0);
    p.add(0, 0, form.sign(), program.quadratic().entries());
    return new SparseProgram(
        Translation.blocks(program.cones()),
        outer,
        program.offset().entries(),
        p.compress(c.length, c.length),
        c);
  }

  /** The sieve's unknowns, which begin with the program's. */
  double[] unknowns(double[] x) {
    return products.isEmpty()
        ? x
        : Matrix.factored(
                new Matrix(SparseMatrix.identity(program.matrix().outer().columns())), products)
            .multiply(x);
  }

  /** The program's own columns that a reduction keeps. */
  int[] columns(FacialReduction reduction) {
    return below(program.matrix().columns(), reduction.columns());
  }

  private static int[] below(int end, int[] columns) {
    return Arrays.stream(columns).filter(column -> column < end).toArray();
  }

  ConicProgram reduced(FacialReduction reduction) {
    SparseProgram rest = reduction.reduced();
    int[] columns = columns(reduction);
    double[] all = program.linear();
    double[] linear = Arrays.stream(columns).mapToDouble(column -> all[column]).toArray();
    List<Matrix.Product> kept = new ArrayList<>();
    for (Matrix.Product product : products) {
      SparseMatrix argument = product.argument().entries();
      int[] rows = IntStream.range(0, argument.rows()).toArray();
      kept.add(
          new Matrix.Product(
              product.factor(),
              new Matrix(argument.select(rows, below(argument.columns(), reduction.columns())))));
    }
    return (program.maximizes()
            ? ConicProgram.builder().maximize(linear)
            : ConicProgram.builder().minimize(linear))
        .quadratic(new Matrix(program.quadratic().entries().select(columns, columns)))
        .constant(program.constant())
        .cones(rest.blocks().stream().map(Cone::of).toList())
        .matrix(Matrix.factored(new Matrix(rest.a()), kept))
        .offset(new Matrix(rest.b()))
        .violationScale(program.violationScale())
        .declared(program.declared())
        .build();
  }
}
