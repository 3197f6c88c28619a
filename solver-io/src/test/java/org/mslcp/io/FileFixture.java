package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.mslcp.ConicProgram;
import org.mslcp.Matrix;

/** Saves text in a fresh folder and reads it back as a problem. */
abstract class FileFixture {
  static final double ROOT_TWO = Math.sqrt(2);

  @TempDir Path folder;

  static Path sample(String name) {
    return Path.of(System.getProperty("mslcp.root"), "testdata", name);
  }

  /** A bar stands for a line break, so that a whole file fits a row of a table. */
  Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('|', '\n'));
  }

  Path save(String name, byte[] bytes) throws IOException {
    // Some file systems flush to disk when a file is truncated, which is slow in a loop.
    Files.deleteIfExists(folder.resolve(name));
    return Files.write(folder.resolve(name), bytes);
  }

  static ConicProgram program(Path path) throws IOException {
    return (ConicProgram) ProblemFile.read(path).problem();
  }

  static double[][] dense(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    matrix.forEachEntry((row, column, value) -> rows[row][column] = value);
    return rows;
  }

  static double[] offset(ConicProgram program) {
    return program.offset().multiply(new double[] {1});
  }

  /** Line 0 stands for a fault without a line. */
  static void assertRefused(Path path, long line, String cause) {
    assertThatThrownBy(() -> ProblemFile.read(path))
        .isInstanceOfSatisfying(
            ProblemFileException.class,
            fault -> assertThat(fault.line().orElse(0)).as(fault.getMessage()).isEqualTo(line))
        .hasMessageStartingWith(path.toString())
        .hasMessageContaining(cause);
  }
}
