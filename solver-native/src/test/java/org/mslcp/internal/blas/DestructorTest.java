package org.mslcp.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestructorTest {
  /** A new build of OpenBLAS that tests its flag differently fails here. */
  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void loadingClearsTheFlagOfTheBundledLibrary() {
    OpenBlas.load();

    assertThat(NativeArray.bytesAt(Destructor.flag().orElseThrow(), 1).get()).isZero();
  }

  /** The flags' addresses are those that a disassembler shows. */
  @ParameterizedTest
  @CsvSource({
    "linux-x86_64, f30f1efa8b0d6227270285c97501c3, 0x178010, 0x23ea77c",
    "linux-arm64, fd7bbea9fd030091f30b00f9f35200d073e2389160624cb960000034, 0x93b60, 0xaf2a98",
    "macosx-x86_64, 8b0d4e4e430085c97405e9917ed5fc, 0x360bed0, 0x3a40d24",
    "macosx-arm64, f44fbea9fd7b01a9fd430091333e00f068a26e39e8020037, 0x1690d4, 0x930ba8"
  })
  void findsTheFlagOnlyInCodeThatTestsIt(String platform, String hex, long start, long flag) {
    byte[] code = HexFormat.of().parseHex(hex);
    byte[] other =
        HexFormat.of().parseHex(hex.replace("85c9", "01c9").replaceAll("003[47]$", "0014"));

    assertThat(Destructor.flag(platform, ByteBuffer.wrap(code), start)).hasValue(flag);
    assertThat(Destructor.flag(platform, ByteBuffer.wrap(other), start)).isEmpty();
    assertThat(Destructor.flag("windows-x86_64", ByteBuffer.wrap(code), start)).isEmpty();
  }
}
