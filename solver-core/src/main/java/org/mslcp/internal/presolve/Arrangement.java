package org.mslcp.internal.presolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mslcp.internal.matrix.SparseMatrix;
import org.mslcp.internal.matrix.Triplets;
import org.mslcp.internal.model.Block;
import org.mslcp.internal.model.ConicModel;
import org.mslcp.internal.model.GeneralModel;
import org.mslcp.internal.model.Model;

/** Reorders blocks so that equal cones are neighbours, and equations come last. */
public final class Arrangement implements Reduction {
  private final Model reduced;

  /** The new place of each unknown; empty if none moves. */
  private final int[] places;

  public Arrangement(Model model) {
    Map<Block, List<int[]>> groups = new LinkedHashMap<>();
    int from = 0;
    for (Block block : model.blocks()) {
      if (block.size() > 0) {
        Block key = block.isLinear() ? new Block(block.shape(), 0) : block;
        groups
            .computeIfAbsent(key, unused -> new ArrayList<>())
            .add(new int[] {from, block.dimension()});
      }
      from += block.dimension();
    }
    List<Block> keys = new ArrayList<>(groups.keySet());
    keys.sort(Comparator.comparing(key -> key.shape() == Block.Shape.ZERO));
    List<Block> blocks = new ArrayList<>();
    List<int[]> runs = new ArrayList<>();
    for (Block key : keys) {
      List<int[]> group = groups.getOrDefault(key, List.of());
      runs.addAll(group);
      if (key.isLinear()) {
        blocks.add(new Block(key.shape(), group.stream().mapToInt(run -> run[1]).sum()));
      } else {
        blocks.addAll(Collections.nCopies(group.size(), key));
      }
    }
    places = places(runs, model.size());
    reduced = move(model, blocks);
  }

  private static int[] places(List<int[]> runs, int size) {
    if (IntStream.range(1, runs.size()).allMatch(k -> runs.get(k - 1)[0] < runs.get(k)[0])) {
      return new int[0];
    }
    int[] places = IntStream.range(0, size).toArray();
    int next = 0;
    for (int[] run : runs) {
      for (int k = 0; k < run[1]; k++) {
        places[run[0] + k] = next++;
      }
    }
    return places;
  }

  private Model move(Model model, List<Block> blocks) {
    double[] offset = apply(model.offset());
    return model instanceof ConicModel program
        ? new ConicModel(blocks, move(program.a(), false), program.p(), offset)
        : new GeneralModel(blocks, move(model.matrix(), true), offset);
  }

  private SparseMatrix move(SparseMatrix matrix, boolean columnsToo) {
    if (places.length == 0) {
      return matrix;
    }
    Triplets moved = new Triplets(matrix.entries());
    for (int j = 0; j < matrix.columns(); j++) {
      for (int k = matrix.starts()[j]; k < matrix.starts()[j + 1]; k++) {
        moved.add(places[matrix.rowIndices()[k]], columnsToo ? places[j] : j, matrix.values()[k]);
      }
    }
    return moved.compress(matrix.rows(), matrix.columns());
  }

  /** The reduced model's u for one of the given model, which may be returned. */
  public double[] apply(double[] u) {
    if (places.length == 0) {
      return u;
    }
    double[] moved = new double[u.length];
    for (int k = 0; k < u.length; k++) {
      moved[places[k]] = u[k];
    }
    return moved;
  }

  @Override
  public Model reduced() {
    return reduced;
  }

  @Override
  public double[] restore(double[] u, double tau) {
    if (places.length == 0) {
      return u;
    }
    double[] restored = new double[u.length];
    Arrays.setAll(restored, k -> u[places[k]]);
    return restored;
  }
}
