package org.mslcp.io.internal.json;

import java.io.IOException;
import java.util.List;
import org.mslcp.ContactProblem;
import org.mslcp.FrictionLaw;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.ContactTerms;
import org.mslcp.io.internal.model.ParsedProblem;

/** Reads the contact problem of a JSON problem of version 2, whose parts have FCLIB's names. */
final class JsonContact {
  private static final List<String> LOCAL = List.of("W", "q", "V", "R", "s");
  private static final List<String> GLOBAL = List.of("M", "H", "f", "w", "G", "b");

  private final JsonMembers members;
  private FrictionLaw law = FrictionLaw.COULOMB;
  private int dimension = 3;

  private JsonContact(JsonCursor json) throws IOException {
    members = new JsonMembers(json, "the contact problem");
    while (json.nextMember()) {
      switch (json.key()) {
        case "law" -> law = json.choice("the law", FrictionLaw.class);
        case "dimension" -> dimension = json.count("the dimension");
        case "mu", "q", "s", "f", "w", "b" -> members.readVector(json);
        case "W", "V", "R", "M", "H", "G" -> members.readMatrix(json);
        default -> throw json.unknownKey("the contact problem");
      }
    }
  }

  static ParsedProblem read(JsonCursor json) throws IOException {
    JsonContact reader = new JsonContact(json);
    ContactProblem problem = reader.members.building(reader::problem);
    return new ParsedProblem(problem, new ContactTerms(problem), List.of());
  }

  private ContactProblem problem() {
    boolean global = GLOBAL.stream().anyMatch(members::has);
    if (global && LOCAL.stream().anyMatch(members::has)) {
      throw new BadInput(
          members.line(), "the contact problem has parts of both the local and the global form");
    }
    return (global ? global() : local())
        .dimension(dimension)
        .friction(members.vector("mu"))
        .law(law)
        .build();
  }

  private ContactProblem.Builder local() {
    double[] q = members.vector("q");
    ContactProblem.Builder builder =
        ContactProblem.local(members.matrix("W", q.length, q.length), q);
    if (!members.has("V") && !members.has("R") && !members.has("s")) {
      return builder;
    }
    double[] s = members.vector("s");
    return builder.equations(
        members.matrix("V", q.length, s.length), members.matrix("R", s.length, s.length), s);
  }

  private ContactProblem.Builder global() {
    double[] f = members.vector("f");
    double[] w = members.vector("w");
    ContactProblem.Builder builder =
        ContactProblem.global(
            members.matrix("M", f.length, f.length), members.matrix("H", f.length, w.length), f, w);
    if (!members.has("G") && !members.has("b")) {
      return builder;
    }
    double[] b = members.vector("b");
    return builder.equations(members.matrix("G", f.length, b.length), b);
  }
}
