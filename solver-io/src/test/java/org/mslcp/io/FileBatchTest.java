package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.mslcp.Batch;
import org.mslcp.Settings;
import org.mslcp.Status;

class FileBatchTest extends FileFixture {
  private static final Batch BATCH = Batch.create(Settings.defaults());

  private final List<FileResult> results = new ArrayList<>();

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      save(name, "");
    }
  }

  private List<Path> paths(String... names) {
    return List.of(names).stream().map(folder::resolve).toList();
  }

  @Test
  void givesEachFileItsResultInOrderWhateverBecomesOfTheOthers() throws IOException {
    List<Path> paths =
        List.of(
            sample("max-cut.dat-s"),
            save("bad.cbf", "VER|three|"),
            folder.resolve("lost.mps"),
            sample("no-solution.json"));

    FileBatch.solve(BATCH, paths, results::add);

    assertThat(results).extracting(FileResult::path).isEqualTo(paths);
    assertThat(results).extracting(FileResult::index).containsExactly(0L, 1L, 2L, 3L);
    assertThat(results.get(0).solution().orElseThrow().status()).isEqualTo(Status.SOLVED);
    assertThat(results.get(0).file().orElseThrow().format()).isEqualTo(Format.SDPA);
    assertThat(results.get(1).failure().orElseThrow()).hasMessageContaining("bad.cbf, line 2");
    assertThat(results.get(1).file()).isEmpty();
    assertThat(results.get(2).failure().orElseThrow()).hasMessageContaining("no such file");
    assertThat(results.get(3).solution().orElseThrow().status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void readsWithTheGivenReader() {
    FileBatch.solve(
        BATCH,
        List.of(sample("max-cut.dat-s")),
        path -> ProblemFile.read(path, Format.CBF),
        results::add);

    assertThat(results.get(0).failure().orElseThrow()).isInstanceOf(ProblemFileException.class);
  }

  @Test
  void findsProblemFilesInOrderAndKeepsWhatIsNamed() throws IOException {
    touch("in/b.MPS", "in/a/z.dat-s.xz", "in/c.json", "notes.txt");
    touch("in/README.md", "in/M.mtx", "in/c.json.solution.json", "in/._b.mps", "in/.git/d.mps");

    assertThat(FileBatch.find(paths("notes.txt", "in", "lost")))
        .isEqualTo(paths("notes.txt", "in/a/z.dat-s.xz", "in/b.MPS", "in/c.json", "lost"));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void followsLinksButNotInCircles() throws IOException {
    touch("in/a.mps", "elsewhere/b.mps");
    Files.createSymbolicLink(folder.resolve("in/loop"), folder.resolve("in"));
    Files.createSymbolicLink(folder.resolve("in/more"), folder.resolve("elsewhere"));
    Files.createSymbolicLink(folder.resolve("in/broken.mps"), folder.resolve("lost"));

    assertThat(FileBatch.find(paths("in")))
        .isEqualTo(paths("in/a.mps", "in/broken.mps", "in/more/b.mps"));
  }
}
