package org.mslcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each Java program in the manual compiles, runs on a JVM without flags, and prints what it says.
 */
class ReadmeTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("```java\n(import .*?)```\n\nIt prints `(.*?)`", Pattern.DOTALL);

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/api.md", "docs/related.md", "docs/complementarity.md"})
  void examplesPrintWhatTheTextSays(String page, @TempDir Path folder)
      throws IOException, InterruptedException {
    Matcher example =
        EXAMPLE.matcher(Files.readString(Path.of(System.getProperty("mslcp.root"), page)));
    assertThat(example.find()).isTrue();
    do {
      Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
      String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
      Process process =
          new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), source.toString())
              .redirectErrorStream(true)
              .start();
      String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
      assertThat(process.waitFor()).as(printed).isZero();
      assertThat(printed.lines()).contains(example.group(2));
    } while (example.find());
  }
}
