package org.mslcp.internal.blas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.OptionalLong;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;

/**
 * Keeps OpenBLAS's destructor from running when the process exits.
 *
 * <p>A JVM exits without waiting for a long native call. The destructor then unmaps the buffers of
 * that call, which crashes the process, or joins threads that are busy with it, which never ends. A
 * shutdown hook is no cure: {@link Runtime#halt} skips it, it would have to wait out a
 * factorisation, and the host's own hooks may still be solving after it.
 *
 * <p>The destructor, {@code gotoblas_quit}, frees only what the system frees anyway, and returns at
 * once if the library's flag {@code gotoblas_initialized} is clear. Only the constructor reads that
 * flag too. It is not exported, so its address is taken from the instructions with which either
 * function tests it, and a build that begins with any others is left alone.
 *
 * <p>Windows needs none of this: it ends all other threads before it runs a library's destructors.
 */
final class Destructor {
  /** Enough for every prologue. */
  private static final int CODE_BYTES = 32;

  private static final int ENDBR64 = 0xfa1e0ff3;

  private Destructor() {}

  /** Call it once the library is loaded. It does not disturb calls that are under way. */
  static void disable() {
    OptionalLong address = flag();
    if (address.isPresent()) {
      // One compiler keeps the flag as an int and another as a byte; both are little-endian.
      ByteBuffer flag = NativeArray.bytesAt(address.getAsLong(), 1);
      if (flag.get(0) == 1) {
        flag.put(0, (byte) 0);
      }
    }
  }

  /** The address of the loaded library's flag. */
  static OptionalLong flag() {
    String platform = Loader.getPlatform();
    // On macOS neither function is exported, but the library's header lists its constructors.
    boolean mac = platform.startsWith("macosx");
    Pointer exported = Loader.addressof(mac ? "openblas_set_num_threads" : "gotoblas_quit");
    if (exported == null) {
      return OptionalLong.empty();
    }
    OptionalLong start =
        mac ? MachO.firstConstructor(exported.address()) : OptionalLong.of(exported.address());
    return start.isEmpty()
        ? start
        : flag(platform, NativeArray.bytesAt(start.getAsLong(), CODE_BYTES), start.getAsLong());
  }

  /** The address of the variable that the code at {@code start} begins by testing. */
  static OptionalLong flag(String platform, ByteBuffer code, long start) {
    code.order(ByteOrder.LITTLE_ENDIAN);
    return switch (platform) {
      case "linux-x86_64", "macosx-x86_64" -> flagOnX86(code, start);
      case "linux-arm64" -> intFlagOnArm(code, start);
      case "macosx-arm64" -> byteFlagOnArm(code, start);
      default -> OptionalLong.empty();
    };
  }

  /** Matches {@code mov offset(%rip), r; test r, r}, after an optional {@code endbr64}. */
  private static OptionalLong flagOnX86(ByteBuffer code, long start) {
    int load = code.getInt(0) == ENDBR64 ? Integer.BYTES : 0;
    int test = load + 6;
    return (code.getShort(load) & 0xc7ff) == 0x058b && code.get(test) == (byte) 0x85
        ? OptionalLong.of(start + test + code.getInt(load + 2))
        : OptionalLong.empty();
  }

  /** Matches {@code adrp x, page; add x, x, offset; ldr w, [x, offset]; cbz w}. */
  private static OptionalLong intFlagOnArm(ByteBuffer code, long start) {
    for (int at = 0; at + 16 <= code.limit(); at += 4) {
      int adrp = code.getInt(at);
      int add = code.getInt(at + 4);
      int load = code.getInt(at + 8);
      int x = adrp & 31;
      if ((adrp & 0x9f000000) == 0x90000000
          && (add & 0xffc003ff) == (0x91000000 | (x << 5) | x)
          && (load & 0xffc003e0) == (0xb9400000 | (x << 5))
          && (code.getInt(at + 12) & 0xff00001f) == (0x34000000 | (load & 31))) {
        return OptionalLong.of(
            page(adrp, start + at) + ((add >> 10) & 0xfff) + 4L * ((load >> 10) & 0xfff));
      }
    }
    return OptionalLong.empty();
  }

  /** Matches {@code adrp x, page; ldrb w, [x, offset]; tbnz w, 0}. */
  private static OptionalLong byteFlagOnArm(ByteBuffer code, long start) {
    for (int at = 0; at + 12 <= code.limit(); at += 4) {
      int adrp = code.getInt(at);
      int load = code.getInt(at + 4);
      if ((adrp & 0x9f000000) == 0x90000000
          && (load & 0xffc003e0) == (0x39400000 | ((adrp & 31) << 5))
          && (code.getInt(at + 8) & 0xfff8001f) == (0x37000000 | (load & 31))) {
        return OptionalLong.of(page(adrp, start + at) + ((load >> 10) & 0xfff));
      }
    }
    return OptionalLong.empty();
  }

  /** The page that an {@code adrp} at this address names. */
  private static long page(int adrp, long address) {
    int pages = (((adrp << 8) >> 13) << 2) | ((adrp >> 29) & 3);
    return ((address >> 12) + pages) << 12;
  }
}
