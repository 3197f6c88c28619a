package org.mslcp.io.internal.market;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mslcp.Cone;
import org.mslcp.io.internal.input.BadInput;
import org.mslcp.io.internal.model.ConeRuns;
import org.mslcp.io.internal.model.SizeLimits;

/** Reads a list of cones such as {@code l4,q3x10,s5}. */
public final class ConeList {
  private static final Pattern ITEM = Pattern.compile("([lqrshka])([0-9]+)?(?:x([0-9]+))?");

  private ConeList() {}

  public static ConeRuns parse(String text) {
    ConeRuns cones = new ConeRuns();
    for (String item : text.split(",", -1)) {
      Matcher parts = ITEM.matcher(item.strip().toLowerCase(Locale.ROOT));
      if (!parts.matches()) {
        throw new BadInput(
            BadInput.quote(item)
                + " is no cone; write one of the letters l, q, r, s, h, k and a, then a size, then"
                + " any count, as in l4,q3x10,s5");
      }
      try {
        Cone cone = cone(parts.group(1).charAt(0), parts.group(2));
        cones.add(cone, parts.group(3) == null ? 1 : whole(parts.group(3)), 0);
      } catch (IllegalArgumentException fault) {
        throw new BadInput(BadInput.quote(item) + ": " + fault.getMessage());
      }
    }
    return cones;
  }

  private static Cone cone(char letter, @Nullable String digits) {
    if (letter == 'a') {
      if (digits != null && whole(digits) != Cone.albert().size()) {
        throw new IllegalArgumentException("the order of an Albert cone is always 3");
      }
      return Cone.albert();
    }
    if (digits == null) {
      throw new IllegalArgumentException("the size is missing");
    }
    int size = whole(digits);
    return switch (letter) {
      case 'l' -> Cone.nonnegative(size);
      case 'q' -> Cone.secondOrder(size);
      case 'r' -> Cone.rotatedSecondOrder(size);
      case 's' -> Cone.psd(size);
      case 'h' -> Cone.hermitian(size);
      default -> Cone.quaternion(size);
    };
  }

  private static int whole(String digits) {
    BigInteger value = new BigInteger(digits);
    if (value.compareTo(BigInteger.valueOf(SizeLimits.DIMENSION)) > 0) {
      throw new IllegalArgumentException("a number exceeds the limit of " + SizeLimits.DIMENSION);
    }
    return value.intValue();
  }
}
