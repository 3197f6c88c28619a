package org.mslcp.io.internal.mat;

import java.nio.ByteBuffer;

/** How an element stores numbers. MATLAB picks the narrowest type that holds a double array. */
enum NumericType {
  INT8(1, 1),
  UINT8(2, 1),
  INT16(3, 2),
  UINT16(4, 2),
  INT32(5, 4),
  UINT32(6, 4),
  SINGLE(7, 4),
  DOUBLE(9, 8),
  INT64(12, 8),
  UINT64(13, 8);

  private final int type;
  private final int width;

  NumericType(int type, int width) {
    this.type = type;
    this.width = width;
  }

  static NumericType of(int type) {
    for (NumericType storage : values()) {
      if (storage.type == type) {
        return storage;
      }
    }
    throw Element.corrupt("an element of type " + type + " stands where numbers belong");
  }

  int width() {
    return width;
  }

  double get(ByteBuffer bytes, int at) {
    return switch (this) {
      case INT8 -> bytes.get(at);
      case UINT8 -> Byte.toUnsignedInt(bytes.get(at));
      case INT16 -> bytes.getShort(at);
      case UINT16 -> bytes.getChar(at);
      case INT32 -> bytes.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case SINGLE -> bytes.getFloat(at);
      case DOUBLE -> bytes.getDouble(at);
      case INT64 -> (double) bytes.getLong(at);
      case UINT64 -> (bytes.getLong(at) >>> 11) * 2048.0 + (double) (bytes.getLong(at) & 2047);
    };
  }
}
