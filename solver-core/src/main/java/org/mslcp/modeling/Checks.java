package org.mslcp.modeling;

import org.jspecify.annotations.Nullable;

/** Checks on what callers pass in. Every message begins with the argument's name. */
final class Checks {
  private Checks() {}

  static IllegalArgumentException refusal(String name, String cause) {
    return new IllegalArgumentException(name + ": " + cause);
  }

  static <T> T present(@Nullable T value, String name) {
    if (value == null) {
      throw refusal(name, "is missing");
    }
    return value;
  }

  static double finite(double value, String name) {
    if (!Double.isFinite(value)) {
      throw refusal(name, value + " is not finite");
    }
    return value;
  }

  static int within(int value, int least, int most, String name) {
    if (value < least || value > most) {
      throw refusal(name, value + " is outside " + least + " to " + most);
    }
    return value;
  }

  static int size(int value, String name) {
    return within(value, 0, Integer.MAX_VALUE, name);
  }

  /** The model of a combination. A constant has none, and so combines with anything. */
  static @Nullable Model sameModel(@Nullable Model model, @Nullable Model other, String name) {
    if (model != null && other != null && model != other) {
      throw refusal(name, "has variables of another model");
    }
    return model == null ? other : model;
  }
}
