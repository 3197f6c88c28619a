package org.mslcp.modeling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mslcp.modeling.Expression.complex;
import static org.mslcp.modeling.Expression.constant;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mslcp.ConicProgram;

class ExpressionTest {
  private static final Expression WIDE = constant(new double[][] {{1, 2, 3}, {4, 0, 6}});

  private final Model model = Model.create();

  private static double[][] rows(Expression constant) {
    return new Value(constant).matrix();
  }

  @Test
  void selectsEntriesBlocksAndDiagonals() {
    assertThat(rows(WIDE.get(1, 2))).isDeepEqualTo(new double[][] {{6}});
    assertThat(rows(WIDE.block(0, 2, 1, 3))).isDeepEqualTo(new double[][] {{2, 3}, {0, 6}});
    assertThat(rows(WIDE.block(0, 2, 1, 3).diagonal())).isDeepEqualTo(new double[][] {{2}, {6}});
    assertThat(rows(WIDE.block(0, 2, 1, 3).trace())).isDeepEqualTo(new double[][] {{8}});
    assertThat(rows(constant(7, 8, 9).slice(1, 3).diagonalMatrix()))
        .isDeepEqualTo(new double[][] {{8, 0}, {0, 9}});
  }

  @Test
  void joinsBlocks() {
    Expression joined =
        Expression.blocks(
            new Expression[][] {
              {WIDE, constant(7, 8)}, {constant(9), Expression.zeros(1, 2), constant(5)}
            });

    assertThat(rows(joined))
        .isDeepEqualTo(new double[][] {{1, 2, 3, 7}, {4, 0, 6, 8}, {9, 0, 0, 5}});
  }

  @Test
  void addsAndMultipliesAsMatricesDo() {
    assertThat(rows(WIDE.times(WIDE.transpose()).minus(Expression.identity(2)).plus(1)))
        .isDeepEqualTo(new double[][] {{14, 23}, {23, 52}});
    assertThat(rows(WIDE.timesEntrywise(WIDE.minus(1)).sum())).isDeepEqualTo(new double[][] {{50}});
    assertThat(rows(constant(2).times(WIDE))).isDeepEqualTo(rows(WIDE.times(2)));
  }

  @Test
  void conjugatesInTheAdjointAndTheInnerProductOnly() {
    Expression z = complex(constant(1, 2), constant(3, -1));

    assertThat(rows(z.dot(z))).isDeepEqualTo(new double[][] {{15}});
    assertThat(rows(z.adjoint().times(z))).isDeepEqualTo(new double[][] {{15}});
    assertThat(rows(z.transpose().times(z).real())).isDeepEqualTo(new double[][] {{-5}});
    assertThat(rows(z.transpose().times(z).imaginary())).isDeepEqualTo(new double[][] {{2}});
  }

  @Test
  void aProductWithAVariableHasTheValueOfTheProductWithItsValue() {
    Random random = new Random(1);
    Expression left = randomComplex(2, 3, random);
    Expression right = randomComplex(4, 2, random);
    Expression point = randomComplex(3, 4, random);
    Expression x = complex(model.matrix(3, 4), model.matrix(3, 4));
    model.equal(x, point);

    Value found = model.solve().value(left.times(x).times(right));

    Value expected = new Value(left.times(point.times(right)));
    for (int row = 0; row < 2; row++) {
      assertThat(found.matrix()[row]).containsExactly(expected.matrix()[row], within(1e-6));
      assertThat(found.imaginary().matrix()[row])
          .containsExactly(expected.imaginary().matrix()[row], within(1e-6));
    }
  }

  private static Expression randomComplex(int rows, int columns, Random random) {
    double[][][] parts = new double[2][rows][];
    for (int row = 0; row < rows; row++) {
      parts[0][row] = random.doubles(columns).toArray();
      parts[1][row] = random.doubles(columns).toArray();
    }
    return complex(constant(parts[0]), constant(parts[1]));
  }

  /** Copying in each round would take hours, and recursion would overflow the stack. */
  @Test
  void buildsLongSumsTermByTerm() {
    int size = 100_000;
    Expression x = model.vector(size);
    Expression total = constant(0);
    Quadratic squares = Quadratic.sumOfSquares(constant(0));
    for (int k = 0; k < size; k++) {
      total = x.get(k).times(k + 1).plus(total);
      squares = squares.plus(Quadratic.sumOfSquares(x.get(k)));
    }
    model.minimize(squares.plus(Quadratic.sumOfSquares(total)).plus(total));

    ConicProgram program = model.program();

    assertThat(program.linear()[size - 1]).isEqualTo(size);
    assertThat(program.quadratic().entryCount()).isEqualTo(size + 1);
    assertThat(program.matrix().entryCount()).isEqualTo(size + 1);
  }

  @Test
  void addsUpASumThatIsSharedByManyOthersOnce() {
    Expression doubled = model.scalar();
    for (int round = 0; round < 100; round++) {
      doubled = doubled.plus(doubled);
    }
    model.minimize(doubled);

    assertThat(model.program().linear()).containsExactly(0x1p100);
  }

  @Test
  void keepsHugeSparseMatricesSparse() {
    Expression x = model.vector(50_000);
    model.atLeast(x.diagonalMatrix().times(Expression.identity(50_000)).transpose(), 0);

    assertThat(model.program().matrix().rows()).isEqualTo(50_000);
  }
}
