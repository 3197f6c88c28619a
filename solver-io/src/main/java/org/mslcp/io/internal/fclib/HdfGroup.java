package org.mslcp.io.internal.fclib;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.SizeLimits;

/** A group of an HDF5 file in memory. Every call of jHDF is here, and a fault names its path. */
final class HdfGroup {
  /** Deflate, the densest filter in common use, shrinks data by at most this factor. */
  private static final int DENSEST_PACKING = 1032;

  private static final Set<Class<?>> NUMBER_TYPES =
      Set.of(byte.class, short.class, int.class, long.class, float.class, double.class);

  private final String path;
  private final Map<String, Node> children;
  private final long fileBytes;
  private final Set<String> taken = new HashSet<>();

  private HdfGroup(String path, Map<String, Node> children, long fileBytes) {
    this.path = path;
    this.children = children;
    this.fileBytes = fileBytes;
  }

  /** A file in memory holds no resource, so there is nothing to close. */
  static HdfGroup root(byte[] bytes) {
    return new HdfGroup(
        "", decoding("the file", () -> HdfFile.fromBytes(bytes).getChildren()), bytes.length);
  }

  String path() {
    return path;
  }

  String pathOf(String name) {
    return path + "/" + name;
  }

  boolean has(String name) {
    return children.containsKey(name);
  }

  HdfGroup group(String name) {
    if (!(child(name) instanceof Group group)) {
      throw new BadInput(pathOf(name) + " must be a group");
    }
    return new HdfGroup(pathOf(name), decoding(pathOf(name), group::getChildren), fileBytes);
  }

  /** All numbers of a dataset, which need not be finite. One that was never written is zeros. */
  double[] numbers(String name) {
    if (!(child(name) instanceof Dataset dataset)) {
      throw new BadInput(pathOf(name) + " must be a dataset");
    }
    return decoding(pathOf(name), () -> numbers(dataset, pathOf(name)));
  }

  /** A dataset of finite numbers. */
  double[] vector(String name) {
    double[] values = numbers(name);
    for (int k = 0; k < values.length; k++) {
      if (!Double.isFinite(values[k])) {
        throw new BadInput(pathOf(name) + "[" + k + "] must be finite, not " + values[k]);
      }
    }
    return values;
  }

  /** A dataset of one whole number. */
  int integer(String name) {
    double[] values = numbers(name);
    if (values.length != 1 || values[0] != (int) values[0]) {
      throw new BadInput(pathOf(name) + " must be one whole number of 32 bits");
    }
    return (int) values[0];
  }

  /**
   * Refuses a matrix here, or a vector in {@code vectors}, that has not been read, since it states
   * more of a problem. Text, zeros and groups of notes do not.
   */
  void requireAllRead(HdfGroup vectors) {
    refuseUnread(this::isMatrix);
    vectors.refuseUnread(vectors::isVector);
  }

  private void refuseUnread(Predicate<String> isData) {
    for (String name : new TreeSet<>(children.keySet())) {
      if (!taken.contains(name) && isData.test(name)) {
        throw new BadInput(
            pathOf(BadInput.excerpt(name))
                + " is no part of the problem that the rest of the file states; remove it, or add"
                + " what it belongs with");
      }
    }
  }

  private boolean isMatrix(String name) {
    return children.get(name) instanceof Group && group(name).has("nz");
  }

  private boolean isVector(String name) {
    return children.get(name) instanceof Dataset dataset
        && NUMBER_TYPES.contains(decoding(path, dataset::getJavaType))
        && Arrays.stream(numbers(name)).anyMatch(value -> value != 0);
  }

  private Node child(String name) {
    Node node = children.get(name);
    if (node == null) {
      throw new BadInput(pathOf(name) + " is missing");
    }
    taken.add(name);
    if (node.isLink()) {
      throw new BadInput(pathOf(name) + " is a link; store the data in its place");
    }
    return node;
  }

  private double[] numbers(Dataset dataset, String place) {
    if (!NUMBER_TYPES.contains(dataset.getJavaType())) {
      throw new BadInput(place + " must hold real numbers or signed integers");
    }
    int count = backedCount(dataset, dataset.getDimensions(), place);
    if (dataset instanceof ChunkedDataset chunked) {
      backedCount(dataset, chunked.getChunkDimensions(), place);
    }
    if (count == 0 || dataset.isEmpty()) {
      return new double[count];
    }
    Object data = dataset.getDataFlat();
    if (data instanceof double[] values) {
      return values;
    }
    double[] values = new double[Array.getLength(data)];
    for (int k = 0; k < values.length; k++) {
      values[k] = data instanceof int[] indices ? indices[k] : Array.getDouble(data, k);
    }
    return values;
  }

  /** jHDF allocates what a header declares, so that is first compared with the file's length. */
  private int backedCount(Dataset dataset, int[] dimensions, String place) {
    long count = 1;
    for (int dimension : dimensions) {
      count *= dimension;
      if (count < 0 || count > SizeLimits.DIMENSION) {
        throw new BadInput(place + " exceeds the limit of " + SizeLimits.DIMENSION + " entries");
      }
    }
    long stored = Math.min(fileBytes, Math.max(0, dataset.getStorageInBytes()));
    long unpacked = dataset instanceof ChunkedDataset ? stored * DENSEST_PACKING : stored;
    SizeLimits.requireBacked(
        count, "entries of " + place, unpacked / dataset.getDataType().getSize(), 0);
    return (int) count;
  }

  /**
   * jHDF meets damage with whichever unchecked exception arises, and follows a cycle in the file's
   * trees until the stack ends.
   */
  private static <T> T decoding(String place, Supplier<T> call) {
    try {
      return call.get();
    } catch (BadInput fault) {
      throw fault;
    } catch (RuntimeException | StackOverflowError fault) {
      for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
        if (cause instanceof UnsupportedHdfException) {
          throw new BadInput(
              place
                  + " uses a feature of HDF5 that is not supported: "
                  + BadInput.quote(String.valueOf(cause.getMessage())));
        }
      }
      throw new BadInput(place + " is damaged, cut off or not HDF5");
    }
  }
}
