package org.mslcp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mslcp.internal.blas.NativeMemory;
import org.mslcp.internal.blas.NativeSession;
import org.mslcp.internal.check.Checker;
import org.mslcp.internal.formulation.Formulation;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.matrix.Vectors;
import org.mslcp.internal.presolve.facial.ConfinedSide;
import org.mslcp.internal.presolve.facial.FacialReduction;

/**
 * A program, the same on a {@linkplain FacialReduction face}, and the way between their unknowns.
 */
final class ProgramFace {
  /** Rounding may leave this multiple of the tolerance in an answer that is checked plainly. */
  private static final double MOST_NOISE = 2;

  final ConicProgram whole;
  final ConicProgram reduced;
  private final FacialReduction reduction;
  private final SievedProgram sieved;

  /** The whole program's column of each reduced one. */
  private final int[] columns;

  private ProgramFace(ConicProgram whole, SievedProgram sieved, FacialReduction reduction) {
    this.whole = whole;
    this.sieved = sieved;
    this.reduction = reduction;
    columns = sieved.columns(reduction);
    reduced = sieved.reduced(reduction);
  }

  /** The multipliers' face that steps from any source prove. */
  static ProgramFace stated(ConicProgram program, Matrix steps, NativeSession session)
      throws FacialReduction.InvalidStep {
    SievedProgram sieved = new SievedProgram(program);
    return new ProgramFace(
        program, sieved, FacialReduction.of(sieved.sparse(), steps.entries(), session));
  }

  /**
   * The faces that sieving finds, each within the one before. The declared side comes first: if the
   * two sides' values differ, its own is the one that is kept.
   */
  static List<ProgramFace> of(ConicProgram program, NativeSession session) {
    boolean multipliers = program.declared() == ConicProgram.Declared.MULTIPLIERS;
    return of(program, multipliers ? ConfinedSide.MULTIPLIERS : ConfinedSide.SLACK, session);
  }

  static List<ProgramFace> of(ConicProgram program, ConfinedSide first, NativeSession session) {
    if (!hasMatrices(program)) {
      return List.of();
    }
    List<ProgramFace> faces = new ArrayList<>();
    ConicProgram rest = program;
    SievedProgram sieved = new SievedProgram(program);
    for (FacialReduction reduction : FacialReduction.sieve(sieved.sparse(), first, session)) {
      ProgramFace face = new ProgramFace(rest, sieved, reduction);
      faces.add(face);
      rest = face.reduced;
      sieved = sieved.alike(rest);
    }
    return faces;
  }

  private static boolean hasMatrices(ConicProgram program) {
    for (Cone cone : program.cones()) {
      if (cone.size() > 1 && cone.components() > 0) {
        return true;
      }
    }
    return false;
  }

  /** The proof of a face of the multipliers. */
  Matrix steps() {
    return new Matrix(reduction.steps().withRows(whole.matrix().columns()));
  }

  /** What the face is, for people. */
  String description() {
    return "facial reduction: the "
        + (side() == ConfinedSide.SLACK ? "slack is" : "multipliers are")
        + " confined to a face, without "
        + reduction.removed()
        + " of the cones' rows and columns";
  }

  ConfinedSide side() {
    return reduction.side();
  }

  /** Whether multipliers of the whole program are zero off the face. */
  boolean holds(Multipliers given) {
    for (int k = 0, at = 0; k < whole.cones().size(); k++) {
      Factor factor = given.factors().get(k);
      Cone cone = whole.cones().get(k);
      double[] off = new double[factor == null ? cone.dimension() : cone.size()];
      if (factor == null) {
        System.arraycopy(given.others(), at, off, 0, off.length);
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

  /** The part of the whole program's unknowns that lies on the face. */
  Unknowns restrict(Unknowns unknowns) {
    Multipliers given = new ProgramForm(whole).multipliers(unknowns);
    int[] equations = reduction.equations();
    double[] ofEquations = new double[equations.length];
    DoubleStream.Builder others = DoubleStream.builder();
    NavigableMap<Integer, Factor> factors = new TreeMap<>();
    for (int k = 0, place = 0, from = 0, at = 0, next = 0; k < whole.cones().size(); k++) {
      Cone cone = whole.cones().get(k);
      Factor factor = given.factors().get(k);
      int[] kept = reduction.kept(k);
      if (factor == null) {
        for (int coordinate : reduction.coordinates(k)) {
          others.add(given.others()[at + coordinate]);
        }
      } else if (kept.length > 1) {
        factors.put(place, factor.select(kept));
      } else if (kept.length == 1) {
        others.add(factor.coordinate(kept[0], kept[0]));
      }
      for (; next < equations.length && equations[next] < from + cone.dimension(); next++) {
        Cone.Entry entry = factor == null ? null : cone.entry(equations[next] - from);
        ofEquations[next] =
            factor == null || entry == null
                ? given.others()[at + equations[next] - from]
                : factor.coordinate(entry.row(), entry.column());
      }
      place += kept.length > 0 ? 1 : 0;
      from += cone.dimension();
      at += factor == null ? cone.dimension() : 0;
    }
    double[] x = unknowns.x();
    return new Unknowns(
        Arrays.stream(columns).mapToDouble(j -> x[j]).toArray(),
        new Multipliers(
            reduced.cones(), Vectors.join(others.build().toArray(), ofEquations), factors));
  }

  /** The reduced program's unknowns, with zeros for all that it lacks and off the face. */
  Unknowns extend(Unknowns unknowns) {
    Multipliers given = new ProgramForm(reduced).multipliers(unknowns);
    if (given.factors().isEmpty()) {
      NativeMemory.requireHeap(Formulation.leastHeapBytes(new ProgramForm(whole).size()));
    }
    DoubleStream.Builder others = DoubleStream.builder();
    NavigableMap<Integer, Factor> factors = new TreeMap<>();
    for (int k = 0, place = 0, at = 0; k < whole.cones().size(); k++) {
      Cone cone = whole.cones().get(k);
      int[] kept = reduction.kept(k);
      Factor factor = kept.length > 0 ? given.factors().get(place++) : null;
      // A matrix that has shrunk to a number, or to nothing, is held as the others are.
      boolean factored =
          cone.kind() == Cone.Kind.SPARSE_PSD
              || (cone.kind() == Cone.Kind.PSD && cone.size() > 1 && !given.factors().isEmpty());
      if (factored && kept.length <= 1) {
        factor =
            new Factor(
                kept.length,
                1,
                new double[] {kept.length == 0 ? 0 : Math.sqrt(Math.max(0, given.others()[at++]))},
                0);
      }
      if (factor != null) {
        factors.put(k, factor.spread(kept, cone.size()));
        continue;
      }
      double[] block = new double[cone.dimension()];
      for (int coordinate : reduction.coordinates(k)) {
        block[coordinate] = given.others()[at++];
      }
      Arrays.stream(block).forEach(others);
    }
    double[] x = new double[whole.matrix().columns()];
    double[] part = unknowns.x();
    for (int j = 0; j < part.length; j++) {
      x[columns[j]] = part[j];
    }
    return new Unknowns(x, new Multipliers(whole.cones(), others.build().toArray(), factors));
  }

  /** The row or column of the whole program that a measure on the face points to. */
  Verification.Measure placed(Verification.Measure measure) {
    if (measure.index().isEmpty()) {
      return measure;
    }
    int index = measure.index().getAsInt();
    int rows = reduced.matrix().rows();
    int origin =
        measure.part() == Verification.Part.STATIONARITY
            ? columns[index]
            : index < rows
                ? reduction.origin(index)
                : whole.matrix().rows() + columns[index - rows];
    return new Verification.Measure(measure.part(), measure.error(), OptionalInt.of(origin));
  }

  /**
   * Extends the reduced program's point or certificate, and moves the side that the face has set
   * free into the whole cones. A certificate of the confined side needs no more than its zeros.
   *
   * @param share how much of the tolerance it may use up outside the cones
   */
  Optional<Unknowns> complete(Unknowns unknowns, Status status, double tolerance, double share) {
    Unknowns padded = extend(unknowns);
    if (status == (side() == ConfinedSide.SLACK ? Status.DUAL_INFEASIBLE : Status.INFEASIBLE)) {
      return Optional.of(padded);
    }
    boolean ray = status == Status.INFEASIBLE || status == Status.DUAL_INFEASIBLE;
    double allowed = ray ? Checker.certificateTolerance(tolerance) * gain(unknowns) : tolerance;
    double scale =
        ray
            ? 1
            : 1
                + (side() == ConfinedSide.SLACK
                    ? Vectors.largest(whole.linear())
                    : whole.offset().entries().largest());
    double ceiling = MOST_NOISE * allowed * scale / Math.ulp(0.5);
    // A ray's misses count against its own size too, and completing it only makes it longer.
    double shift =
        share
            * (ray
                ? Math.min(allowed, Checker.certificateTolerance(tolerance) * length(unknowns))
                : allowed);
    if (side() == ConfinedSide.MULTIPLIERS) {
      return reduction
          .completeUnknowns(sieved.unknowns(padded.x()), ray ? 0 : 1, shift, ceiling)
          .map(x -> padded.withX(Arrays.copyOf(x, whole.matrix().columns())));
    }
    double[] others = new ProgramForm(reduced).multipliers(unknowns).others();
    int[] equations = reduction.equations();
    int first = others.length - equations.length;
    if (Vectors.largest(others, first, others.length) == 0
        || new ProgramForm(whole).hasSparseCones()) {
      return Optional.of(padded);
    }
    double[] z = padded.y();
    for (int k = 0; k < equations.length; k++) {
      z[equations[k]] = others[first + k];
    }
    return reduction
        .completeMultipliers(z, shift, ceiling)
        .map(all -> new Unknowns(padded.x(), Multipliers.plain(whole.cones(), all)));
  }

  /** What a certificate of the reduced program improves by. */
  private double gain(Unknowns ray) {
    return side() == ConfinedSide.SLACK
        ? -reduced.offset().entries().columnSum(0, ray.y(), 0).value()
        : -new ProgramForm(reduced).sign() * Vectors.dot(reduced.linear(), ray.x());
  }

  /** The size of the entries that it puts into the cones. */
  private double length(Unknowns ray) {
    return side() == ConfinedSide.SLACK
        ? Vectors.largest(ray.y())
        : whole.matrix().outer().entries().largest() * Vectors.largest(ray.x());
  }
}
