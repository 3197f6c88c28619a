package org.mslcp.io.internal.json;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.mslcp.Cone;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.IntList;
import org.mslcp.io.internal.model.Partition;

/** The list of cones. Counts stay unexpanded until data has confirmed the dimension. */
final class JsonCones {
  private final List<Cone> cones = new ArrayList<>();
  private final IntList counts = new IntList();
  private final Partition coordinates = new Partition();

  static JsonCones read(JsonCursor json) throws IOException {
    JsonCones list = new JsonCones();
    json.requireList("cones");
    while (json.nextElement()) {
      list.readCone(json);
    }
    return list;
  }

  int dimension() {
    return coordinates.total();
  }

  List<Cone> expand() {
    List<Cone> all = new ArrayList<>();
    for (int k = 0; k < cones.size(); k++) {
      if (cones.get(k).dimension() > 0) {
        all.addAll(Collections.nCopies(counts.get(k), cones.get(k)));
      }
    }
    return all;
  }

  private void readCone(JsonCursor json) throws IOException {
    json.requireObject("a cone");
    long line = json.line();
    String type = null;
    Map<String, Integer> sizes = new HashMap<>();
    int count = 1;
    while (json.nextMember()) {
      switch (json.key()) {
        case "type" -> type = json.string("a cone's type");
        case "size", "order" -> sizes.put(json.key(), json.count("a cone's " + json.key()));
        case "count" -> count = json.count("a cone's count");
        default -> throw json.unknownKey("a cone");
      }
    }
    if (type == null) {
      throw new BadInput(line, "the cone has no \"type\"");
    }
    Cone cone = cone(type, sizes, line);
    coordinates.add((long) count * cone.dimension(), line);
    cones.add(cone);
    counts.add(count);
  }

  private static Cone cone(String type, Map<String, Integer> sizes, long line) {
    IntFunction<Cone> factory =
        switch (type) {
          case "nonnegative" -> Cone::nonnegative;
          case "second-order" -> Cone::secondOrder;
          case "rotated-second-order" -> Cone::rotatedSecondOrder;
          case "psd" -> Cone::psd;
          case "hermitian", "quaternion", "albert" ->
              throw new BadInput(line, "the " + type + " cone is not supported");
          default -> throw new BadInput(line, "unknown type of cone " + BadInput.quote(type));
        };
    String key = type.equals("psd") ? "order" : "size";
    Integer size = sizes.get(key);
    if (size == null || sizes.size() > 1) {
      throw new BadInput(line, "a " + type + " cone is measured by \"" + key + "\" alone");
    }
    try {
      return factory.apply(size);
    } catch (IllegalArgumentException fault) {
      throw new BadInput(line, "the " + type + " cone's " + fault.getMessage());
    }
  }
}
