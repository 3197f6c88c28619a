package org.mslcp.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.matrix.Vectors;

/**
 * The linear part of either form of contact problem, as (u, 0) = matrix·(r, v, l) + offset. The
 * equations are signed so that the matrix is monotone where the mechanics allows.
 *
 * @param forces the length of r
 * @param bodies the length of v
 * @param parts the user's matrices, by name
 * @param vectors the user's vectors, by name
 */
public record ContactSystem(
    boolean global,
    int forces,
    int bodies,
    SparseMatrix matrix,
    double[] offset,
    Map<String, SparseMatrix> parts,
    Map<String, double[]> vectors) {
  public static ContactSystem local(SparseMatrix w, double[] q) {
    return new ContactSystem(false, q.length, 0, w, q, Map.of("W", w), Map.of("q", q));
  }

  public static ContactSystem global(SparseMatrix m, SparseMatrix h, double[] f, double[] w) {
    int size = w.length + f.length;
    Triplets entries = new Triplets(m.entries());
    entries.add(0, w.length, 1, h.transpose());
    entries.add(w.length, 0, -1, h);
    entries.add(w.length, w.length, 1, m);
    return new ContactSystem(
        true,
        w.length,
        f.length,
        entries.compress(size, size),
        Vectors.join(w, Vectors.times(-1, f)),
        Map.of("M", m, "H", h),
        Map.of("f", f, "w", w));
  }

  /** [W V; V' R] is monotone only if R is positive, and [W V; −V' −R] if R is zero or negative. */
  public ContactSystem withLocalEquations(SparseMatrix v, SparseMatrix r, double[] s) {
    double sign = IntStream.range(0, s.length).mapToDouble(k -> r.get(k, k)).sum() > 0 ? 1 : -1;
    Triplets border = new Triplets(matrix.entries());
    border.add(0, forces, 1, v);
    border.add(forces, 0, sign, v.transpose());
    border.add(forces, forces, sign, r);
    return bordered(border, Vectors.times(sign, s), Map.of("V", v, "R", r), Map.of("s", s));
  }

  public ContactSystem withGlobalEquations(SparseMatrix g, double[] b) {
    Triplets border = new Triplets(matrix.entries());
    border.add(forces, offset.length, -1, g);
    border.add(offset.length, forces, 1, g.transpose());
    return bordered(border, b, Map.of("G", g), Map.of("b", b));
  }

  private ContactSystem bordered(
      Triplets border,
      double[] further,
      Map<String, SparseMatrix> furtherParts,
      Map<String, double[]> furtherVectors) {
    int size = offset.length + further.length;
    border.add(0, 0, 1, matrix);

    return new ContactSystem(
        global,
        forces,
        bodies,
        border.compress(size, size),
        Vectors.join(offset, further),
        joined(parts, furtherParts),
        joined(vectors, furtherVectors));
  }

  private static <T> Map<String, T> joined(Map<String, T> first, Map<String, T> second) {
    Map<String, T> both = new HashMap<>(first);
    both.putAll(second);
    return Map.copyOf(both);
  }
}
