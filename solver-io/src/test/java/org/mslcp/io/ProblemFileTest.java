package org.mslcp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mslcp.Problem;

class ProblemFileTest extends FileFixture {
  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "mixed-cones.json, JSON", "max-cut.dat-s, SDPA", "largest-eigenvalue.dat, SDPA_DENSE",
    "smallest-eigenvalue.mat, MAT", "nearest-point.cbf, CBF", "workshop.mps, MPS",
    "portfolio.qps, MPS", "bounded.json, JSON", "sticking-block.hdf5, FCLIB"
  })
  void readsTheSameProblemGzippedOrInAStatedFormat(String name, Format format) throws IOException {
    byte[] bytes = Files.readAllBytes(sample(name));
    Problem plain = ProblemFile.read(sample(name)).problem();
    ProblemFile packed = ProblemFile.read(save(name + ".gz", gzip(bytes)));
    ProblemFile stated = ProblemFile.read(save("nameless", bytes), format);

    assertThat(packed.format()).isEqualTo(format);
    assertThat(packed.warnings()).isEmpty();
    assertThat(packed.problem()).usingRecursiveComparison().isEqualTo(plain);
    assertThat(stated.problem()).usingRecursiveComparison().isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mixed-cones.json",
        "max-cut.dat-s",
        "largest-eigenvalue.dat",
        "smallest-eigenvalue.mat",
        "nearest-point.cbf",
        "workshop.mps",
        "portfolio.qps",
        "bounded.json"
      })
  void meetsDamageWithAProblemOrALocatedFault(String name) throws IOException {
    byte[] bytes = Files.readAllBytes(sample(name));
    Random random = new Random(1);
    for (int at = 0; at < bytes.length; at++) {
      byte[] changed = bytes.clone();
      changed[at] = (byte) (at % 2 == 0 ? random.nextInt() : bytes[random.nextInt(bytes.length)]);
      for (byte[] damaged : List.of(changed, Arrays.copyOf(bytes, at))) {
        try {
          assertThat(ProblemFile.read(save(name, damaged)).problem()).isNotNull();
        } catch (ProblemFileException fault) {
          assertThat(fault.getMessage()).startsWith(fault.file()).doesNotContain("\n");
        }
      }
    }
  }

  @Test
  void readsAStreamUnderItsNameAndLeavesItOpen() throws IOException {
    try (InputStream stream = Files.newInputStream(sample("sliding-block.hdf5"))) {
      ProblemFile file = ProblemFile.read(stream, "upload.hdf5");

      assertThat(file.format()).isEqualTo(Format.FCLIB);
      assertThat(file.path()).isEmpty();
      assertThat(stream.read()).isEqualTo(-1);
      assertThatThrownBy(() -> ProblemFile.read(stream, "upload.json"))
          .hasMessageStartingWith("upload.json: the file is empty");
    }
  }

  @Test
  void refusesWhatIsNoProblemFile() throws IOException {
    assertRefused(folder.resolve("absent.json"), 0, "no such file");
    assertRefused(folder, 0, "folder");
    assertRefused(save("blank.mps", ""), 0, "the file is empty");
    assertRefused(save("blank.cbf.gz", gzip(new byte[0])), 0, "the file is empty");
    assertRefused(save("notes.txt", "1"), 0, "nor the content tells the format");
  }

  @Test
  void refusesDamagedGzipEvenAfterTheLastNeededByte() throws IOException {
    byte[] packed = gzip(Files.readAllBytes(sample("workshop.mps")));
    assertRefused(save("a.mps.gz", Arrays.copyOf(packed, packed.length / 2)), 0, "cut off");
    packed[packed.length - 6] ^= 1;
    assertRefused(save("b.mps.gz", packed), 0, "gzip data is corrupt");
  }
}
