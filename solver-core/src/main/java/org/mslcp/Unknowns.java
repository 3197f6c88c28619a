package org.mslcp;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mslcp.internal.matrix.Factor;

/**
 * Values for a problem's unknowns, in two parts: a start, an answer to verify, or a derivative.
 *
 * <table>
 *   <caption>The parts for each kind of problem</caption>
 *   <tr><th>Problem<th>x<th>y
 *   <tr><td>{@link ComplementarityProblem}, {@link OperatorProblem}, {@link NonlinearProblem}<td>x<td>y
 *   <tr><td>{@link ConicProgram}, {@link SmoothProgram}<td>x<td>the multipliers
 *   <tr><td>{@link BoxProblem}<td>z<td>empty
 *   <tr><td>{@link ContactProblem}<td>the forces r<td>v, if it is global, and then the multipliers l
 * </table>
 */
public final class Unknowns {
  private final double[] x;
  private final Multipliers y;

  /** Those of the contacts whose forces x holds. */
  private final long @Nullable [] keys;

  private final @Nullable Matrix face;

  /** Takes arrays that nobody changes afterwards. */
  Unknowns(double[] x, double[] y) {
    this(x, Multipliers.plain(List.of(), y));
  }

  Unknowns(double[] x, Multipliers y) {
    this(x, y, null, null);
  }

  private Unknowns(double[] x, Multipliers y, long @Nullable [] keys, @Nullable Matrix face) {
    this.keys = keys;
    this.face = face;
    this.x = x;
    this.y = y;
  }

  /** Returns unknowns with copies of these finite values. */
  public static Unknowns of(double[] x, double[] y) {
    return new Unknowns(Arguments.finiteCopy(x, "x"), Arguments.finiteCopy(y, "y"));
  }

  /**
   * Returns a program's unknowns with the multipliers of some real semidefinite cones given as
   * factors, so that no dense matrix is formed to verify them or to start the low-rank method.
   *
   * @param cones the program's
   * @param others the multipliers of the cones without a factor, one after another
   * @param factors for a cone's place in the list, vectors v whose products vv' add up to its
   *     multiplier
   */
  public static Unknowns factored(
      List<Cone> cones, double[] x, double[] others, Map<Integer, double[][]> factors) {
    List<Cone> all = Arguments.cones(cones);
    NavigableMap<Integer, Factor> copies = new TreeMap<>();
    long length = Arguments.dimension(all, 0);
    for (Map.Entry<Integer, double[][]> entry : Arguments.present(factors, "factors").entrySet()) {
      int place = Arguments.present(entry.getKey(), "factors");
      Arguments.index(place, all.size(), "factors");
      Cone cone = all.get(place);
      String name = "factors[" + place + "]";
      Arguments.require(
          cone.size() > 1 && (cone.kind() == Cone.Kind.PSD || cone.kind() == Cone.Kind.SPARSE_PSD),
          name,
          cone + " has no factor");
      for (double[] column : Arguments.present(entry.getValue(), name)) {
        Arguments.length(Arguments.finite(column, name).length, cone.size(), name);
      }
      copies.put(place, Factor.ofColumns(cone.size(), entry.getValue()));
      length -= cone.dimension();
    }
    Arguments.length(Arguments.present(others, "others").length, length, "others");
    return new Unknowns(
        Arguments.finiteCopy(x, "x"),
        new Multipliers(all, Arguments.finiteCopy(others, "others"), copies));
  }

  /**
   * Returns a start for a contact problem from forces alone, contact by contact. With {@linkplain
   * ContactProblem.Builder#keys keys}, they may be those of any contacts in any order; without,
   * they are the problem's own.
   */
  public static Unknowns ofForces(double[] forces, long... keys) {
    return of(Arguments.present(forces, "forces"), new double[0])
        .withKeys(
            Arguments.present(keys, "keys").length == 0 && forces.length > 0 ? null : keys.clone());
  }

  Unknowns withKeys(long @Nullable [] given) {
    return new Unknowns(x, y, given, face);
  }

  Unknowns withX(double[] other) {
    return new Unknowns(other, y, keys, face);
  }

  Unknowns withFace(@Nullable Matrix steps) {
    return new Unknowns(x, y, keys, steps);
  }

  /**
   * Returns a program's unknowns with the proof of a face, for a {@link Verifier}.
   *
   * @param steps as {@link ProgramSolution#face} gives them
   */
  public Unknowns onFace(Matrix steps) {
    Arguments.shape(Arguments.present(steps, "steps"), x.length, steps.columns(), "steps");
    return withFace(steps);
  }

  /** Returns the proof of the {@linkplain ProgramSolution#face face} that they hold on, if any. */
  public Optional<Matrix> face() {
    return Optional.ofNullable(face);
  }

  long @Nullable [] keys() {
    return keys;
  }

  /** Returns a copy of the first part. */
  public double[] x() {
    return x.clone();
  }

  /** Returns a copy of the second part, with any factors multiplied out. */
  public double[] y() {
    return y.all();
  }

  /** The multipliers, if some are factors; they must then be those of these cones. */
  Optional<Multipliers> factoredOn(List<Cone> cones) {
    Arguments.require(
        y.factors().isEmpty() || y.cones().equals(cones),
        "unknowns",
        "are factored on other cones than the problem's");
    return Optional.of(y).filter(same -> !same.factors().isEmpty());
  }

  /** Refuses parts of other lengths than a problem's. */
  Unknowns sized(int xLength, int yLength) {
    Arguments.length(x.length, xLength, "unknowns x");
    Arguments.length(
        y.factors().isEmpty() ? y.others().length : Arguments.dimension(y.cones(), 0),
        yLength,
        "unknowns y");
    return this;
  }
}
