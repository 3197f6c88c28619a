package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mslcp.Cone;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.blas.Team;
import org.mslcp.internal.matrix.PackedTriangle;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.presolve.SparseProgram;

/**
 * A program on a face of one side. Its rows are the program's own: those on the face, block by
 * block, and then, on the slack's side, those off it as equations. On the multipliers' side it
 * lacks the unknowns that are left without a row or a cost.
 */
public final class FacialReduction {
  private final SparseProgram program;
  private final Face face;
  private final ConeEntries entries;
  private final Layout layout;
  private final List<Block> blocks = new ArrayList<>();

  /** The first row of each of those blocks, and then that of the equations. */
  private final int[] firstRows;

  /** For each index that is kept, its number within its reduced block. */
  private final int[] numbers;

  private final int[] equations;
  private final int[] columns;
  private final SparseProgram reduced;

  /** Steps from any source that are no proof. */
  public static final class InvalidStep extends Exception {
    private static final long serialVersionUID = 1;

    /** The first that proves nothing, counted from 0. */
    public final int step;

    InvalidStep(int step) {
      this.step = step;
    }
  }

  /**
   * The reductions that sieving finds: on one side, and then on the other side of what is left. A
   * face of the orthants alone does no harm, and is left to the linear presolve.
   */
  public static List<FacialReduction> sieve(
      SparseProgram program, ConfinedSide first, NativeSession session) {
    List<FacialReduction> found = new ArrayList<>();
    SparseProgram rest = program;
    ConeEntries entries = null;
    for (ConfinedSide side :
        List.of(
            first, first == ConfinedSide.SLACK ? ConfinedSide.MULTIPLIERS : ConfinedSide.SLACK)) {
      entries = entries == null ? new ConeEntries(rest) : entries;
      Face face = new Face(entries, side, session);
      if (side == ConfinedSide.SLACK) {
        new SlackSieve(face).run();
      } else {
        new MultiplierSieve(rest, face).run();
      }
      if (face.isCurved()) {
        FacialReduction reduction = new FacialReduction(rest, face);
        found.add(reduction);
        rest = reduction.reduced;
        entries = null;
      }
    }
    return found;
  }

  /** The reduction to the multipliers' face that steps d prove, one in each column. */
  public static FacialReduction of(SparseProgram program, SparseMatrix steps, NativeSession session)
      throws InvalidStep {
    Face face = new Face(new ConeEntries(program), ConfinedSide.MULTIPLIERS, session);
    MultiplierSieve sieve = new MultiplierSieve(program, face);
    for (int step = 0; step < steps.columns(); step++) {
      Team.checkpoint(step);
      if (!sieve.take(SparseVector.column(steps, step, 1))) {
        throw new InvalidStep(step);
      }
    }
    return new FacialReduction(program, face);
  }

  private FacialReduction(SparseProgram program, Face face) {
    this.program = program;
    this.face = face;
    entries = face.entries;
    layout = entries.layout;
    numbers = new int[layout.owners.length];
    firstRows = new int[layout.blocks.size() + 1];
    for (int number = 0; number < layout.blocks.size(); number++) {
      blocks.add(shrunk(number));
      firstRows[number + 1] = firstRows[number] + blocks.get(number).dimension();
    }
    SparseMatrix a = entries.a;
    int[] counts = a.rowCounts();
    int[] rows = new int[counts.length];
    IntStream.Builder off = IntStream.builder();
    int count = firstRows[blocks.size()];
    for (int entry = 0, block = 0; entry < rows.length; entry++) {
      while (entries.origins[entry] >= layout.firstRows[block + 1]) {
        block++;
      }
      if (!face.isOff(entry)) {
        rows[entry] = firstRows[block] + within(entry, block);
      } else if (face.side == ConfinedSide.SLACK && (counts[entry] > 0 || entries.b[entry] != 0)) {
        rows[entry] = count++;
        off.add(entries.origins[entry]);
      } else {
        rows[entry] = -1;
      }
    }
    equations = off.build().toArray();
    columns =
        IntStream.range(0, a.columns())
            .filter(
                j ->
                    face.side == ConfinedSide.SLACK
                        || !MultiplierSieve.isCostless(program, j)
                        || Arrays.stream(a.rowIndices(), a.starts()[j], a.starts()[j + 1])
                            .anyMatch(entry -> rows[entry] >= 0))
            .toArray();
    reduced = renumbered(rows, count);
  }

  private Block shrunk(int number) {
    Block block = layout.blocks.get(number);
    int first = layout.firstIndices[number];
    int size = 0;
    for (int index = first; index < layout.firstIndices[number + 1]; index++) {
      numbers[index] = face.removed.get(index) ? -1 : size++;
    }
    if (size == layout.firstIndices[number + 1] - first) {
      return block;
    }
    SparseMatrix pattern = block.pattern();
    if (size <= 1) {
      return new Block(Cone.Kind.NONNEGATIVE, size);
    }
    return pattern == null
        ? new Block(block.kind(), size)
        : Block.sparse(pattern.select(kept(number), kept(number)));
  }

  /** The row, within its reduced block, of an entry on the face. */
  private int within(int entry, int number) {
    Block block = blocks.get(number);
    if (entries.major[entry] < 0) {
      return entries.origins[entry] - layout.firstRows[number];
    }
    int i = numbers[entries.major[entry]];
    int j = numbers[entries.minor[entry]];
    SparseMatrix pattern = block.pattern();
    if (pattern != null) {
      return pattern.seek(i, j);
    }
    return block.isLinear()
        ? i
        : new PackedTriangle(block.size(), block.parts()).position(i, j) + entries.part(entry);
  }

  private SparseProgram renumbered(int[] rows, int count) {
    SparseMatrix given = entries.a;
    Triplets a = new Triplets(given.entries());
    for (int j = 0; j < columns.length; j++) {
      for (int k = given.starts()[columns[j]]; k < given.starts()[columns[j] + 1]; k++) {
        if (rows[given.rowIndices()[k]] >= 0) {
          a.add(rows[given.rowIndices()[k]], j, given.values()[k]);
        }
      }
    }
    Triplets b = new Triplets(0);
    for (int entry = 0; entry < rows.length; entry++) {
      if (rows[entry] >= 0 && entries.b[entry] != 0) {
        b.add(rows[entry], 0, entries.b[entry]);
      }
    }
    return new SparseProgram(
        Stream.concat(blocks.stream(), Stream.of(new Block(Cone.Kind.ZERO, equations.length)))
            .filter(block -> block.size() > 0)
            .toList(),
        a.compress(count, columns.length),
        b.compress(count, 1),
        program.p().select(columns, columns),
        Arrays.stream(columns).mapToDouble(j -> program.c()[j]).toArray());
  }

  public ConfinedSide side() {
    return face.side;
  }

  /** The program on the face, without the blocks that have become empty. */
  public SparseProgram reduced() {
    return reduced;
  }

  /** The number of rows and columns of the cones that lie off the face. */
  public int removed() {
    return face.removed.cardinality();
  }

  /** The program's column of each reduced one. */
  public int[] columns() {
    return columns;
  }

  /** The program's rows that have become equations, ascending. */
  public int[] equations() {
    return equations;
  }

  /** The rows and columns that one of the program's blocks keeps. */
  public int[] kept(int block) {
    int first = layout.firstIndices[block];
    return IntStream.range(0, layout.blocks.get(block).size())
        .filter(k -> first == layout.firstIndices[block + 1] || numbers[first + k] >= 0)
        .toArray();
  }

  /** The coordinates that it keeps, in the reduced block's order. */
  public int[] coordinates(int number) {
    Block block = blocks.get(number);
    int[] coordinates = new int[block.dimension()];
    Arrays.setAll(coordinates, k -> k);
    if (!block.equals(layout.blocks.get(number))) {
      int[] kept = kept(number);
      int first = layout.firstIndices[number];
      for (int j = 0, at = 0; j < kept.length; j++) {
        for (int i = j; i < (block.isLinear() ? j + 1 : kept.length); i++) {
          int row = layout.row(first + kept[i], first + kept[j]);
          for (int part = 0; row >= 0 && part < (i == j ? 1 : layout.parts(first)); part++) {
            coordinates[at++] = row + part - layout.firstRows[number];
          }
        }
      }
    }
    return coordinates;
  }

  /** The program's row of a reduced one; for a matrix, the first row of its block. */
  public int origin(int row) {
    if (row >= firstRows[blocks.size()]) {
      return equations[row - firstRows[blocks.size()]];
    }
    int block = 0;
    while (row >= firstRows[block + 1]) {
      block++;
    }
    return layout.firstRows[block]
        + (layout.blocks.get(block).isMatrix() ? 0 : coordinates(block)[row - firstRows[block]]);
  }

  /** The steps d to a face of the multipliers, one in each column. */
  public SparseMatrix steps() {
    Triplets steps = new Triplets(face.steps.size());
    for (int step = 0; step < face.steps.size(); step++) {
      SparseVector d = face.steps.get(step).proof();
      for (int k = 0; k < d.places().length; k++) {
        steps.add(d.places()[k], step, d.values()[k]);
      }
    }
    return steps.compress(program.c().length, face.steps.size());
  }

  /**
   * On the multipliers' side: moves x along the steps, which costs nothing, until Ax + τb lies
   * within a shift of the whole cones.
   *
   * @param ceiling the largest entry that a step may add to that vector
   */
  public Optional<double[]> completeUnknowns(double[] x, double tau, double shift, double ceiling) {
    double[] slack = Vectors.times(tau, entries.b);
    entries.a.addProduct(1, x, 0, slack, 0);
    return new FaceCompletion(
            face, row -> entries.place(row) < 0 ? 0 : slack[entries.place(row)], shift)
        .multiples(ceiling)
        .map(multiples -> sum(multiples, x.clone()));
  }

  /** On the slack's side: likewise moves z, which changes neither A'z nor b'z. */
  public Optional<double[]> completeMultipliers(double[] z, double shift, double ceiling) {
    return new FaceCompletion(face, row -> z[row], shift)
        .multiples(ceiling)
        .map(
            multiples -> {
              double[] whole = z.clone();
              new SparseVector(entries.origins, sum(multiples, new double[entries.origins.length]))
                  .addTo(1, whole);
              return whole;
            });
  }

  private double[] sum(double[] multiples, double[] out) {
    for (int step = 0; step < multiples.length; step++) {
      face.steps.get(step).proof().addTo(multiples[step], out);
    }
    return out;
  }
}
