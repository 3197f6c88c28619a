package org.mslcp.modeling;

import java.util.ArrayList;
import java.util.List;

/** Joins expressions into a block matrix. */
final class Blocks {
  private Blocks() {}

  static Expression join(Expression[][] grid, String gridName) {
    List<Term> terms = new ArrayList<>();
    Model model = null;
    int top = 0;
    int width = 0;
    for (int i = 0; i < grid.length; i++) {
      String rowName = gridName + "[" + i + "]";
      if (Checks.present(grid[i], rowName).length == 0) {
        throw Checks.refusal(rowName, "is empty");
      }
      int left = 0;
      for (int j = 0; j < grid[i].length; j++) {
        String name = grid[i].length == 1 ? rowName : rowName + "[" + j + "]";
        Expression block = Checks.present(grid[i][j], name);
        block.shape().require(new Shape(grid[i][0].rows(), block.columns()), name);
        model = Checks.sameModel(model, block.model(), name);
        for (Term term : block.terms()) {
          terms.add(term.at(top + term.row(), left + term.column()));
        }
        left = extended(left, block.columns(), name);
      }
      if (i > 0 && left != width) {
        throw Checks.refusal(rowName, "has " + left + " columns, but needs " + width);
      }
      width = left;
      top = extended(top, grid[i][0].rows(), rowName);
    }
    return new Expression(model, new Shape(top, width), Terms.of(terms));
  }

  private static int extended(int size, int more, String name) {
    if (more > Integer.MAX_VALUE - size) {
      throw Checks.refusal(name, "makes the matrix too large");
    }
    return size + more;
  }
}
