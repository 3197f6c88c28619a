package org.mslcp.examples;

import static org.mslcp.modeling.Expression.constant;

import java.util.Locale;
import org.mslcp.modeling.Expression;
import org.mslcp.modeling.Model;
import org.mslcp.modeling.ModelSolution;

/**
 * Goemans and Williamson's bound on a graph's largest cut: the most of ⟨L, X⟩/4 over positive
 * semidefinite X with a unit diagonal. For a cycle of five it is (25 + 5√5)/8.
 */
public final class MaxCut {
  private MaxCut() {}

  static ModelSolution bound(int vertices, int[][] edges) {
    double[][] laplacian = new double[vertices][vertices];
    for (int[] edge : edges) {
      laplacian[edge[0]][edge[0]]++;
      laplacian[edge[1]][edge[1]]++;
      laplacian[edge[0]][edge[1]]--;
      laplacian[edge[1]][edge[0]]--;
    }

    Model model = Model.create();
    Expression x = model.symmetric(vertices);
    model.semidefinite(x);
    model.equal(x.diagonal(), 1);
    model.maximize(constant(laplacian).dot(x).times(0.25));
    return model.solve();
  }

  public static void main(String[] arguments) {
    ModelSolution solution = bound(5, new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
    System.out.printf(
        Locale.ROOT,
        "%s: no cut has more than %.4f edges%n",
        solution.status(),
        solution.objective().orElseThrow());
  }
}
