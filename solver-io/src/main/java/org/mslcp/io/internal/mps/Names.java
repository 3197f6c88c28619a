package org.mslcp.io.internal.mps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mslcp.io.internal.input.Text;

/** Numbers names in the order of their arrival, and finds them from bytes without allocating. */
final class Names {
  private static final byte[] BLANK = {};

  private final List<byte[]> names = new ArrayList<>();

  /** Open addressing, at most half full. A slot holds a name's number plus one, or 0. */
  private int[] slots = new int[64];

  /** The number of a name, or -1. */
  int find(byte[] bytes, int from, int to) {
    return slots[slot(bytes, from, to)] - 1;
  }

  /** The number of a name, which is added if it is new. */
  int intern(byte[] bytes, int from, int to) {
    int slot = slot(bytes, from, to);
    if (slots[slot] > 0) {
      return slots[slot] - 1;
    }
    names.add(Arrays.copyOfRange(bytes, from, to));
    slots[slot] = names.size();
    if (names.size() > slots.length / 2) {
      slots = new int[2 * slots.length];
      for (int k = 0; k < names.size(); k++) {
        slots[slot(names.get(k), 0, names.get(k).length)] = k + 1;
      }
    }
    return names.size() - 1;
  }

  int internBlank() {
    return intern(BLANK, 0, 0);
  }

  int size() {
    return names.size();
  }

  String get(int number) {
    return Text.string(names.get(number), 0, names.get(number).length);
  }

  private int slot(byte[] bytes, int from, int to) {
    // The golden-ratio multiplier spreads names that differ only in a last digit.
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + bytes[at]) * 0x9E3779B97F4A7C15L;
    }
    int mask = slots.length - 1;
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] > 0) {
      byte[] name = names.get(slots[slot] - 1);
      if (Arrays.equals(name, 0, name.length, bytes, from, to)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
