package org.mslcp.internal.presolve.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mslcp.Status;
import org.mslcp.internal.model.ConicModel;

/** Each reduction alone, after the bounds have been found. */
class ReductionsTest {
  private static final int ANSWERS_OF_EACH_KIND = 8;
  private static final int SEEDS = 3000;

  enum Rule {
    EMPTY_ROWS,
    SINGLETON_ROWS,
    FIXED_BY_EQUATION,
    FIXED_BY_BOUNDS,
    REDUNDANT_ROWS,
    FORCING_ROWS,
    DOUBLETON_EQUATIONS,
    SINGLETON_COLUMNS,
    FREE_COLUMNS,
    DOMINATED_COLUMNS,
    PARALLEL_ROWS,
    PARALLEL_COLUMNS
  }

  @ParameterizedTest
  @EnumSource(Rule.class)
  void firesAndRestoresSolutionsAndBothCertificates(Rule rule) {
    for (Status aim : new Status[] {Status.SOLVED, Status.INFEASIBLE, Status.DUAL_INFEASIBLE}) {
      int answers = 0;
      for (int seed = 0; seed < SEEDS && answers < ANSWERS_OF_EACH_KIND; seed++) {
        ConicModel model = new ReducibleProgram(seed, false).model(aim);
        Draft draft = new Draft(model);
        repeat(model.rows(), row -> findBound(draft, row));
        int before = rule == Rule.SINGLETON_ROWS ? model.size() : size(draft);
        apply(rule, draft);
        if (size(draft) < before && Programs.assertRestores(model, new Remainder(draft)) == aim) {
          answers++;
        }
      }
      assertThat(answers).as("%s", aim).isEqualTo(ANSWERS_OF_EACH_KIND);
    }
  }

  private static int size(Draft draft) {
    return new Remainder(draft).reduced().size();
  }

  private static void findBound(Draft draft, int row) {
    if (draft.isInequality(row) && draft.rows.length(row) == 1) {
      SingletonRows.reduce(draft, row);
    }
  }

  private static void apply(Rule rule, Draft draft) {
    int columns = draft.columns.count();
    switch (rule) {
      case PARALLEL_ROWS -> ParallelRows.reduce(draft);
      case PARALLEL_COLUMNS -> ParallelColumns.reduce(draft);
      case FIXED_BY_BOUNDS -> repeat(columns, column -> FixedVariables.byBounds(draft, column));
      case DOMINATED_COLUMNS ->
          repeat(columns, column -> DominatedColumns.reduce(draft, column, new Activity(draft)));
      default -> repeat(draft.rows.count(), row -> applyToRow(rule, draft, row));
    }
  }

  private static void applyToRow(Rule rule, Draft draft, int row) {
    int length = draft.rows.length(row);
    Activity activity = new Activity(draft);
    activity.measure(row);
    boolean longRow = length > 1 && draft.isLinear(row);
    boolean longEquation = longRow && draft.isEquation(row);
    if (rule == Rule.EMPTY_ROWS && length == 0 && draft.isLinear(row)) {
      EmptyRows.reduce(draft, row);
    } else if (rule == Rule.FIXED_BY_EQUATION && length == 1 && draft.isEquation(row)) {
      FixedVariables.byEquation(draft, row);
    } else if (rule == Rule.REDUNDANT_ROWS && longRow) {
      RedundantRows.reduce(draft, row, activity);
    } else if (rule == Rule.FORCING_ROWS && longRow) {
      ForcingRows.reduce(draft, row, activity);
    } else if (rule == Rule.DOUBLETON_EQUATIONS && longEquation) {
      DoubletonEquations.reduce(draft, row, activity);
    } else if (rule == Rule.SINGLETON_COLUMNS && longEquation) {
      SingletonColumns.reduce(draft, row, activity);
    } else if (rule == Rule.FREE_COLUMNS && longEquation) {
      FreeColumns.reduce(draft, row, activity);
    }
  }

  private static void repeat(int count, IntConsumer action) {
    for (int k = 0; k < count; k++) {
      action.accept(k);
    }
  }
}
