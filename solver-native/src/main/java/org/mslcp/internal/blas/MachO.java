package org.mslcp.internal.blas;

import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** Reads the header of a library that macOS has loaded. The layout is that of mach-o/loader.h. */
final class MachO {
  private static final int MAGIC = 0xfeedfacf;
  private static final int PAGE_BYTES = 4096;
  private static final int HEADER_BYTES = 32;
  private static final int SEGMENT_BYTES = 72;
  private static final int SECTION_BYTES = 80;
  private static final int LC_SEGMENT_64 = 0x19;
  private static final int S_MOD_INIT_FUNC_POINTERS = 0x9;

  private MachO() {}

  /** The address of the first constructor of the library that holds this function. */
  static OptionalLong firstConstructor(long function) {
    long base = headerBefore(function);
    ByteBuffer header = NativeArray.bytesAt(base, HEADER_BYTES);
    ByteBuffer commands = NativeArray.bytesAt(base + HEADER_BYTES, header.getInt(20));
    for (int at = 0; at < commands.limit(); at += commands.getInt(at + 4)) {
      int sections = commands.getInt(at) == LC_SEGMENT_64 ? commands.getInt(at + 64) : 0;
      for (int k = 0; k < sections; k++) {
        int section = at + SEGMENT_BYTES + k * SECTION_BYTES;
        if (commands.get(section + 64) == S_MOD_INIT_FUNC_POINTERS) {
          long pointers = base + commands.getLong(section + 32);
          return OptionalLong.of(NativeArray.bytesAt(pointers, Long.BYTES).getLong(0));
        }
      }
    }
    return OptionalLong.empty();
  }

  /** The header begins the segment of the code, so every page between the two is mapped. */
  private static long headerBefore(long function) {
    long page = function & -PAGE_BYTES;
    while (NativeArray.bytesAt(page, Integer.BYTES).getInt(0) != MAGIC) {
      page -= PAGE_BYTES;
    }
    return page;
  }
}
