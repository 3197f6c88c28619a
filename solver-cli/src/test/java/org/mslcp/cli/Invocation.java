package org.mslcp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** What a command printed and returned. */
record Invocation(int exitCode, String out, String err) {
  static final Path ROOT = Path.of(System.getProperty("mslcp.root"));

  /** Runs a command in this JVM. */
  static Invocation of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int exitCode = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Invocation(exitCode, out.toString(), err.toString());
  }

  static Path sample(String name) {
    return ROOT.resolve("testdata").resolve(name);
  }

  JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out);
  }

  void assertRefused(String cause) {
    assertThat(exitCode).as(err).isEqualTo(2);
    assertThat(err).startsWith("mslcp: ").contains(cause).hasLineCount(1);
    assertThat(out).isEmpty();
  }
}
