package org.mslcp.internal.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mslcp.FrictionLaw;
import org.mslcp.internal.boundary.Arguments;
import org.mslcp.internal.check.Findings;
import org.mslcp.internal.check.Verdict;
import org.mslcp.internal.formulation.ComplementarityTask;
import org.mslcp.internal.formulation.ContactRelaxation;
import org.mslcp.internal.formulation.CoulombTask;
import org.mslcp.internal.formulation.Task;
import org.mslcp.internal.method.UserLimits;
import org.mslcp.internal.model.Answer;
import org.mslcp.internal.model.ContactSystem;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.newton.Context;

/**
 * A contact problem for the engine. Under Coulomb's law its points are (r, v, l), and otherwise
 * those of its relaxation.
 *
 * @param keys the user's for each contact, if there are any
 */
public record ContactForm(CoulombTask contacts, long @Nullable [] keys, FrictionLaw law)
    implements GivenProblem, Form {
  @Override
  public Form form(Context context, UserLimits limits, @Nullable Values near) {
    return this;
  }

  @Override
  public int size() {
    return contacts.size();
  }

  @Override
  public boolean hasRounds() {
    return law == FrictionLaw.COULOMB;
  }

  @Override
  public Task task(Context context) {
    return law == FrictionLaw.COULOMB
        ? contacts
        : new ComplementarityTask(contacts.model(), context.session());
  }

  public ComplementarityForm relaxation() {
    GeneralModel model = contacts.model();
    return new ComplementarityForm(model.blocks(), model.matrix(), model.offset(), null);
  }

  private int forces() {
    return contacts.system().forces();
  }

  /** (r, v, l). */
  public double[] whole(Values unknowns) {
    return unknowns.joined(size(), size() - forces());
  }

  private double[] whole(Verdict verdict) {
    return law == FrictionLaw.COULOMB ? verdict.u() : contacts.relaxation().whole(verdict.u());
  }

  @Override
  public Answer answer(Values unknowns, boolean ray) {
    return Answer.of(
        law == FrictionLaw.COULOMB
            ? whole(unknowns)
            : contacts.relaxation().reduced(whole(unknowns)));
  }

  @Override
  public @Nullable Answer start(@Nullable Values given) {
    return given == null ? null : answer(fitted(given), false);
  }

  /**
   * A start with this problem's sizes. Forces go to the contacts with their keys, and velocities
   * that are missing or of other bodies are zero.
   */
  private Values fitted(Values start) {
    long[] theirs = start.keys();
    double[] rest = start.y();
    int others = size() - forces();
    if (keys == null || theirs == null) {
      return rest.length == 0 ? Values.of(start.x(), new double[others]) : start;
    }
    double[] velocities = rest.length == others ? rest : new double[others];
    if (Arrays.equals(keys, theirs)) {
      return Values.of(start.x(), velocities);
    }
    int dimension = contacts.dimension();
    Arguments.length(start.x().length, (long) dimension * theirs.length, "forces");
    Map<Long, Integer> known = new HashMap<>(2 * theirs.length);
    for (int contact = 0; contact < theirs.length; contact++) {
      known.put(theirs[contact], contact);
    }
    double[] moved = new double[forces()];
    for (int contact = 0; contact < keys.length; contact++) {
      Integer earlier = known.get(keys[contact]);
      if (earlier != null) {
        System.arraycopy(start.x(), dimension * earlier, moved, dimension * contact, dimension);
      }
    }
    return Values.of(moved, velocities);
  }

  @Override
  public Values unknowns(Verdict verdict) {
    return Values.split(whole(verdict), size() - forces()).withKeys(keys);
  }

  /** The relative velocities. */
  @Override
  public Supplier<double[]> slack(Verdict verdict) {
    ContactSystem system = contacts.system();
    return Arrays.copyOf(
            system.matrix().image(whole(verdict), system.offset(), verdict.isCertificate()),
            forces())
        ::clone;
  }

  @Override
  public List<String> notes(Verdict verdict) {
    return List.of(
        law == FrictionLaw.COULOMB
            ? "Coulomb's law; the error is that law's residual"
            : "the convex relaxation of friction was solved, not Coulomb's law: sliding contacts differ");
  }

  /** The relaxation of a contact without friction has no tangential force. */
  @Override
  public Findings restate(Findings findings, Values unknowns, boolean ray) {
    if (law == FrictionLaw.COULOMB) {
      return findings;
    }
    ContactRelaxation relaxation = contacts.relaxation();
    double[] forces = unknowns.x();
    return Form.withFixed(
        findings.placed(relaxation::component, relaxation::component),
        forces,
        k -> relaxation.place(k) < 0 ? Math.abs(forces[k]) : 0);
  }
}
