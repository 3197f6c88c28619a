package org.mslcp.internal.presolve.facial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mslcp.Cone;
import org.mslcp.ConicProgram;
import org.mslcp.Status;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.presolve.GivenProgram;

/**
 * A program, the same on a {@linkplain FacialReduction face}, and the way between their answers.
 */
public final class ProgramFace {
  /** Rounding may leave this multiple of the tolerance in an answer that is checked plainly. */
  private static final double ROUNDING_ALLOWANCE = 2;

  private final GivenProgram whole;
  private final FacialReduction reduction;
  private final SievedProgram sieved;
  private final SievedProgram rest;

  /** The whole program's column of each reduced one. */
  private final int[] columns;

  private ProgramFace(SievedProgram sieved, FacialReduction reduction) {
    this.sieved = sieved;
    this.reduction = reduction;
    whole = sieved.program();
    columns = sieved.columns(reduction);
    rest = sieved.reduced(reduction);
  }

  /** The multipliers' face that steps from any source prove. */
  public static ProgramFace stated(GivenProgram program, SparseMatrix steps, NativeSession session)
      throws FacialReduction.InvalidStep {
    SievedProgram sieved = SievedProgram.of(program);
    return new ProgramFace(sieved, FacialReduction.of(sieved.sparse(), steps, session));
  }

  /**
   * The faces that sieving finds, each within the one before. The declared side comes first: if the
   * two sides' values differ, its own is the one that is kept.
   */
  public static List<ProgramFace> of(GivenProgram program, NativeSession session) {
    boolean multipliers = program.declared() == ConicProgram.Declared.MULTIPLIERS;
    return of(program, multipliers ? ConfinedSide.MULTIPLIERS : ConfinedSide.SLACK, session);
  }

  public static List<ProgramFace> of(
      GivenProgram program, ConfinedSide first, NativeSession session) {
    if (!Block.hasMatrices(program.blocks())) {
      return List.of();
    }
    List<ProgramFace> faces = new ArrayList<>();
    SievedProgram sieved = SievedProgram.of(program);
    for (FacialReduction reduction : FacialReduction.sieve(sieved.sparse(), first, session)) {
      ProgramFace face = new ProgramFace(sieved, reduction);
      faces.add(face);
      sieved = face.rest;
    }
    return faces;
  }

  public GivenProgram reduced() {
    return rest.program();
  }

  /** The proof of a face of the multipliers. */
  public SparseMatrix steps() {
    return reduction.steps().withRows(whole.unknowns());
  }

  /** What the face is, for people. */
  public String description() {
    return "facial reduction: the "
        + (side() == ConfinedSide.SLACK ? "slack is" : "multipliers are")
        + " confined to a face, without "
        + reduction.removed()
        + " of the cones' rows and columns";
  }

  public ConfinedSide side() {
    return reduction.side();
  }

  /** Whether the multipliers of the whole program's answer are zero off the face. */
  public boolean holds(Answer given) {
    for (int k = 0, at = 0; k < whole.blocks().size(); k++) {
      Factor factor = given.factors().get(k);
      Block block = whole.blocks().get(k);
      double[] off = new double[factor == null ? block.dimension() : block.size()];
      if (factor == null) {
        System.arraycopy(given.u(), at, off, 0, off.length);
        at += off.length;
      } else {
        Arrays.setAll(off, row -> factor.coordinate(row, row));
      }
      for (int place : factor == null ? reduction.coordinates(k) : reduction.kept(k)) {
        off[place] = 0;
      }
      if (Vectors.largest(off) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The part of the whole program's answer that lies on the face. */
  public Answer restrict(Answer given) {
    int[] equations = reduction.equations();
    double[] ofEquations = new double[equations.length];
    DoubleStream.Builder u = DoubleStream.builder();
    NavigableMap<Integer, Factor> factors = new TreeMap<>();
    int at = 0;
    for (int k = 0, place = 0, from = 0, next = 0; k < whole.blocks().size(); k++) {
      Block block = whole.blocks().get(k);
      Factor factor = given.factors().get(k);
      int[] kept = reduction.kept(k);
      if (factor == null) {
        for (int coordinate : reduction.coordinates(k)) {
          u.add(given.u()[at + coordinate]);
        }
      } else if (kept.length > 1) {
        factors.put(place, factor.select(kept));
      } else if (kept.length == 1) {
        u.add(factor.coordinate(kept[0], kept[0]));
      }
      for (; next < equations.length && equations[next] < from + block.dimension(); next++) {
        int coordinate = equations[next] - from;
        ofEquations[next] =
            factor == null
                ? given.u()[at + coordinate]
                : factor.coordinate(block.row(coordinate), block.column(coordinate));
      }
      place += kept.length > 0 ? 1 : 0;
      from += block.dimension();
      at += factor == null ? block.dimension() : 0;
    }
    Arrays.stream(ofEquations).forEach(u);
    for (int column : columns) {
      u.add(given.u()[at + column]);
    }
    return new Answer(u.build().toArray(), factors, null);
  }

  /** The reduced program's answer, with zeros for all that it lacks and off the face. */
  public Answer extend(Answer given) {
    if (given.factors().isEmpty()) {
      whole.requireHeap();
    }
    DoubleStream.Builder u = DoubleStream.builder();
    NavigableMap<Integer, Factor> factors = new TreeMap<>();
    for (int k = 0, place = 0, at = 0; k < whole.blocks().size(); k++) {
      Block block = whole.blocks().get(k);
      int[] kept = reduction.kept(k);
      Factor factor = kept.length > 0 ? given.factors().get(place++) : null;
      // A matrix that has shrunk to a number, or to nothing, is held as the others are.
      boolean factored =
          block.isSparse() || (block.kind() == Cone.Kind.PSD && !given.factors().isEmpty());
      if (factored && kept.length <= 1) {
        double root = kept.length == 0 ? 0 : Math.sqrt(Math.max(0, given.u()[at++]));
        factor = new Factor(kept.length, 1, new double[] {root}, 0);
      }
      if (factor != null) {
        factors.put(k, factor.spread(kept, block.size()));
        continue;
      }
      double[] coordinates = new double[block.dimension()];
      for (int coordinate : reduction.coordinates(k)) {
        coordinates[coordinate] = given.u()[at++];
      }
      Arrays.stream(coordinates).forEach(u);
    }
    double[] x = new double[whole.unknowns()];
    double[] part = given.tail(columns.length);
    for (int j = 0; j < part.length; j++) {
      x[columns[j]] = part[j];
    }
    Arrays.stream(x).forEach(u);
    return new Answer(u.build().toArray(), factors, null);
  }

  /** The whole program's column of a reduced one. */
  public int column(int reducedColumn) {
    return columns[reducedColumn];
  }

  /** Likewise for a place among the rows and then the columns. */
  public int place(int index) {
    int rows = reduced().rows();
    return index < rows ? reduction.origin(index) : whole.rows() + columns[index - rows];
  }

  /**
   * Extends the reduced program's point or certificate, and moves the side that the face has set
   * free into the whole cones. A certificate of the confined side needs no more than its zeros.
   *
   * @param share how much of the tolerance it may use up outside the cones
   */
  public Optional<Answer> complete(Answer given, Status status, double tolerance, double share) {
    Answer padded = extend(given);
    boolean slack = side() == ConfinedSide.SLACK;
    if (status == (slack ? Status.DUAL_INFEASIBLE : Status.INFEASIBLE)) {
      return Optional.of(padded);
    }
    boolean ray = status == Status.INFEASIBLE || status == Status.DUAL_INFEASIBLE;
    double allowed = ray ? tolerance * gain(given) : tolerance;
    double scale = ray ? 1 : 1 + (slack ? Vectors.largest(whole.c()) : whole.b().largest());
    double ceiling = ROUNDING_ALLOWANCE * allowed * scale / Math.ulp(0.5);
    // A ray's misses count against its own size too, and completing it only makes it longer.
    double shift = share * (ray ? Math.min(allowed, tolerance * length(given)) : allowed);
    double[] x = padded.tail(whole.unknowns());
    if (!slack) {
      return reduction
          .completeUnknowns(sieved.unknowns(x), ray ? 0 : 1, shift, ceiling)
          .map(all -> padded.withTail(Arrays.copyOf(all, x.length)));
    }
    int[] equations = reduction.equations();
    double[] ofEquations =
        Arrays.copyOf(given.tail(equations.length + columns.length), equations.length);
    if (Vectors.largest(ofEquations) == 0 || whole.hasSparseBlocks()) {
      return Optional.of(padded);
    }
    double[] z = padded.coordinates(whole.blocks(), 0, whole.blocks().size());
    for (int k = 0; k < equations.length; k++) {
      z[equations[k]] = ofEquations[k];
    }
    return reduction
        .completeMultipliers(z, shift, ceiling)
        .map(all -> Answer.of(Vectors.join(all, x)));
  }

  /** What a certificate of the reduced program improves by. */
  private double gain(Answer ray) {
    return side() == ConfinedSide.SLACK
        ? -reduced().b().columnSum(0, ray.u(), 0).value()
        : -Vectors.dot(reduced().c(), ray.tail(columns.length));
  }

  /** The size of the entries that it puts into the cones. */
  private double length(Answer ray) {
    return side() == ConfinedSide.SLACK
        ? Vectors.largest(ray.u(), 0, reduced().rows())
        : whole.a().outer().largest() * Vectors.largest(ray.tail(columns.length));
  }
}
