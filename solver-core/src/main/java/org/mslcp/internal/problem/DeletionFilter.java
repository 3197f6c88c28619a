package org.mslcp.internal.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mslcp.Conflict;
import org.mslcp.ConicProgram;
import org.mslcp.Settings;
import org.mslcp.Status;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.matrix.Coefficients;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.presolve.GivenProgram;

/**
 * Finds an irreducible infeasible set of constraints, by Chinneck's deletion filter. It drops runs
 * of them, the lightest in the certificate first, and halves a run that cannot go. So k among n
 * take about k log n solves.
 */
public final class DeletionFilter<T> {
  private static final int ALWAYS = -1;

  private final Settings settings;
  private final GivenProgram program;
  private final double[] offset;
  private final int[] columns;
  private final List<T> owners = new ArrayList<>();

  /** The number of each row's owner, or {@link #ALWAYS}. */
  private final int[] numbers;

  /** For each owner, the size of its terms in the last certificate. */
  private double[] weights = {};

  public DeletionFilter(
      Settings settings, GivenProgram program, IntFunction<Optional<T>> ownerOfRow) {
    this.settings = settings;
    this.program = program;
    offset = new Coefficients(program.b()).multiply(new double[] {1});
    columns = IntStream.range(0, program.unknowns()).toArray();
    numbers = new int[offset.length];
    Map<T, Integer> known = new LinkedHashMap<>();
    int row = 0;
    for (Block block : program.blocks()) {
      int width = block.isLinear() ? 1 : block.dimension();
      for (int end = row + block.dimension(); row < end; row += width) {
        int number =
            Arguments.present(ownerOfRow.apply(row), "ownerOfRow")
                .map(owner -> known.computeIfAbsent(owner, unused -> known.size()))
                .orElse(ALWAYS);
        Arrays.fill(numbers, row, row + width, number);
      }
    }
    owners.addAll(known.keySet());
  }

  public Optional<Conflict<T>> search() {
    BitSet kept = new BitSet();
    kept.set(0, owners.size());
    if (solve(kept) != Status.INFEASIBLE) {
      return Optional.empty();
    }
    List<Integer> undecided = new ArrayList<>(kept.stream().boxed().toList());
    boolean irreducible = true;
    int run = undecided.size();
    while (!undecided.isEmpty() && !Thread.currentThread().isInterrupted()) {
      undecided.sort(Comparator.comparingDouble(number -> weights[number]));
      run = Math.max(1, Math.min(run, undecided.size() / 2));
      List<Integer> dropped = undecided.subList(0, run);
      BitSet rest = (BitSet) kept.clone();
      dropped.forEach(rest::clear);
      Status status = solve(rest);
      if (status == Status.INFEASIBLE) {
        kept = rest;
        dropped.clear();
        run *= 2;
      } else if (run == 1) {
        irreducible &= status == Status.SOLVED;
        dropped.clear();
      } else {
        run /= 2;
      }
    }
    return Optional.of(
        new Conflict<>(
            kept.stream().mapToObj(owners::get).toList(), irreducible && undecided.isEmpty()));
  }

  /** Looks for any point that meets these owners' rows. */
  private Status solve(BitSet kept) {
    IntPredicate isKept = row -> numbers[row] == ALWAYS || kept.get(numbers[row]);
    int[] rows = IntStream.range(0, numbers.length).filter(isKept).toArray();
    List<Block> blocks = new ArrayList<>();
    int from = 0;
    for (Block block : program.blocks()) {
      int count = (int) IntStream.range(from, from + block.dimension()).filter(isKept).count();
      if (count > 0) {
        blocks.add(count == block.dimension() ? block : new Block(block.kind(), count));
      }
      from += block.dimension();
    }
    SparseMatrix a = program.a().entries().select(rows, columns);
    SparseMatrix b =
        SparseMatrix.column(Arrays.stream(rows).mapToDouble(row -> offset[row]).toArray());
    ProgramForm form =
        new ProgramForm(
            new GivenProgram(
                blocks,
                new Coefficients(a),
                b,
                SparseMatrix.zero(columns.length, columns.length),
                new double[columns.length],
                0,
                true,
                ConicProgram.Declared.UNKNOWNS),
            1);
    Result result = Session.once(settings, form, session -> session.solve(form, null));
    if (result.status() == Status.INFEASIBLE) {
      weigh(rows, a, result.unknowns().y());
    }
    return result.status();
  }

  private void weigh(int[] rows, SparseMatrix a, double[] certificate) {
    weights = new double[owners.size()];
    a.forEach(
        (k, column, value) -> {
          if (numbers[rows[k]] != ALWAYS) {
            weights[numbers[rows[k]]] += Math.abs(certificate[k] * value);
          }
        });
  }
}
