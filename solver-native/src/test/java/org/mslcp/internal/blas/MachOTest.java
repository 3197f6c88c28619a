package org.mslcp.internal.blas;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class MachOTest {
  private static final int PAGE = 4096;
  private static final long CONSTRUCTOR = 0x1_0016_90d4L;

  @Test
  void findsTheFirstConstructorFromAFunctionPagesAfterTheHeader() {
    assertThat(firstConstructor(0x9)).hasValue(CONSTRUCTOR);
  }

  @Test
  void findsNoneWithoutAListOfThem() {
    assertThat(firstConstructor(0x6)).isEmpty();
  }

  /** Lays out a UUID, a segment of code, and one of data whose second section has this type. */
  private static OptionalLong firstConstructor(int type) {
    try (NativeSession session = NativeSession.open(1)) {
      long start = session.memory().allocate(PAGE).panel(0, 1, 1).address();
      long base = (start + PAGE) & -PAGE;
      ByteBuffer image = NativeArray.bytesAt(base, 5 * PAGE);
      int code = 32 + 24;
      int data = code + 72 + 80;
      int section = data + 72 + 80;
      image.putInt(0, 0xfeedfacf).putInt(16, 3).putInt(20, section + 80 - 32);
      image.putInt(32, 0x1b).putInt(36, 24);
      image.putInt(code, 0x19).putInt(code + 4, 72 + 80).putInt(code + 64, 1);
      image.putInt(data, 0x19).putInt(data + 4, 72 + 2 * 80).putInt(data + 64, 2);
      image.putLong(section + 32, 4 * PAGE + 40).putInt(section + 64, type);
      image.putLong(4 * PAGE + 40, CONSTRUCTOR).putLong(4 * PAGE + 48, CONSTRUCTOR + 240);
      return MachO.firstConstructor(base + 3 * PAGE + 100);
    }
  }
}
