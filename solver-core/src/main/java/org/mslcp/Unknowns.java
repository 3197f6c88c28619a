package org.mslcp;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.boundary.Resources;
import org.mslcp.internal.matrix.Factor;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.problem.Values;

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
  private final Values values;

  Unknowns(Values values) {
    this.values = values;
  }

  Values values() {
    return values;
  }

  /** Returns unknowns with copies of these finite values. */
  public static Unknowns of(double[] x, double[] y) {
    return new Unknowns(Values.of(Arguments.finiteCopy(x, "x"), Arguments.finiteCopy(y, "y")));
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
        new Values(
            Arguments.finiteCopy(x, "x"),
            new Answer(Arguments.finiteCopy(others, "others"), copies, null),
            Cone.blocks(all),
            null));
  }

  /**
   * Returns a start for a contact problem from forces alone, contact by contact. With {@linkplain
   * ContactProblem.Builder#keys keys}, they may be those of any contacts in any order; without,
   * they are the problem's own.
   */
  public static Unknowns ofForces(double[] forces, long... keys) {
    Values values = of(Arguments.present(forces, "forces"), new double[0]).values;
    return new Unknowns(
        values.withKeys(
            Arguments.present(keys, "keys").length == 0 && forces.length > 0
                ? null
                : keys.clone()));
  }

  /**
   * Returns a program's unknowns with the proof of a face, for a {@link Verifier}.
   *
   * @param steps as {@link ProgramSolution#face} gives them
   */
  public Unknowns onFace(Matrix steps) {
    Arguments.shape(Arguments.present(steps, "steps"), values.x().length, steps.columns(), "steps");
    return new Unknowns(
        new Values(
            values.x(), values.second().onFace(steps.entries()), values.blocks(), values.keys()));
  }

  /** Returns the proof of the {@linkplain ProgramSolution#face face} that they hold on, if any. */
  public Optional<Matrix> face() {
    return Optional.ofNullable(values.second().face()).map(Matrix::new);
  }

  /** Returns a copy of the first part. */
  public double[] x() {
    return values.x().clone();
  }

  /** Returns a copy of the second part, with any factors multiplied out. */
  public double[] y() {
    return values.second().factors().isEmpty() ? values.y().clone() : Resources.guarded(values::y);
  }
}
