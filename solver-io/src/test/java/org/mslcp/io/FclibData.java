package org.mslcp.io;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.mslcp.io.internal.model.DoubleList;
import org.mslcp.io.internal.model.IntList;

/** Composes FCLIB files. */
final class FclibData {
  private final String form;
  private final Map<String, Object> datasets = new TreeMap<>();
  private boolean packed;

  FclibData(String form) {
    this.form = form;
  }

  /** A unit mass pressed on a plane with force 2 and pushed along it with force 3, for μ = 0.5. */
  static FclibData slidingBlock() {
    return new FclibData("fclib_local")
        .integers("spacedim", 2)
        .matrix("W", new double[][] {{1, 0}, {0, 1}})
        .reals("vectors/q", -2, 3)
        .reals("vectors/mu", 0.5);
  }

  /** A mass of 2 pressed down with force 10 and pushed sideways with (1, 2), for μ = 0.5. */
  static FclibData stickingBlock() {
    return new FclibData("fclib_global")
        .integers("spacedim", 3)
        .matrix("M", new double[][] {{2, 0, 0}, {0, 2, 0}, {0, 0, 2}})
        .matrix("H", new double[][] {{0, 1, 0}, {0, 0, 1}, {1, 0, 0}})
        .reals("vectors/f", 1, 2, -10)
        .reals("vectors/w", 0, 0, 0)
        .reals("vectors/mu", 0.5);
  }

  FclibData integers(String path, int... values) {
    return with(path, values);
  }

  FclibData reals(String path, double... values) {
    return with(path, values);
  }

  FclibData with(String path, Object data) {
    datasets.put(path, data);
    return this;
  }

  FclibData without(String path) {
    datasets.remove(path);
    return this;
  }

  FclibData packed() {
    packed = true;
    return this;
  }

  /** A matrix as triplets. */
  FclibData matrix(String name, double[][] rows) {
    IntList i = new IntList();
    IntList p = new IntList();
    DoubleList x = new DoubleList();
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < rows[0].length; column++) {
        if (rows[row][column] != 0) {
          i.add(row);
          p.add(column);
          x.add(rows[row][column]);
        }
      }
    }
    return integers(name + "/m", rows.length)
        .integers(name + "/n", rows[0].length)
        .integers(name + "/nz", x.size())
        .integers(name + "/nzmax", x.size())
        .integers(name + "/i", i.toArray())
        .integers(name + "/p", p.toArray())
        .reals(name + "/x", x.toArray());
  }

  Path save(Path path) {
    try (WritableHdfFile file = HdfFile.write(path)) {
      WritableGroup root = file.putGroup(form);
      Map<String, WritableGroup> groups = new HashMap<>();
      datasets.forEach(
          (name, data) -> {
            String[] parts = name.split("/", -1);
            WritableGroup group =
                parts.length == 1 ? root : groups.computeIfAbsent(parts[0], root::putGroup);
            group.putDataset(parts[parts.length - 1], data, options(data));
          });
    }
    return path;
  }

  private DatasetCreationOptions options(Object data) {
    return packed
        ? DatasetCreationOptions.builder().chunkDimensions(Array.getLength(data)).deflate().build()
        : DatasetCreationOptions.DEFAULT;
  }
}
