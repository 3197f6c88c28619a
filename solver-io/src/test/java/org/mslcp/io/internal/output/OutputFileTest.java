package org.mslcp.io.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @Test
  void leavesTheOldFileAndNoDraftWhenWritingFails(@TempDir Path folder) throws IOException {
    Path target = Files.writeString(folder.resolve("answer.json"), "old");
    OutputFile file = OutputFile.of(target, folder.resolve("input"));
    OutputFile.Content failing =
        out -> {
          out.write(1);
          throw new IOException("disk full");
        };

    assertThatThrownBy(() -> file.write(failing)).hasMessage("disk full");
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("answer.json");
  }
}
