package org.saxwriter.internal.xml;

import org.jspecify.annotations.Nullable;

/** What callers give as null. HotSpot would not inline these if they were a Throwable's methods. */
public final class Arguments {
  private Arguments() {}

  /** Returns a value, or refuses null as the given construct. */
  public static <T> T required(@Nullable T value, String construct) {
    if (value == null) {
      throw new Refusal(construct, "it is null");
    }
    return value;
  }

  /** Callers give null for a URI, a prefix or a name that they do not have. */
  public static String orEmpty(@Nullable String given) {
    return given == null ? "" : given;
  }
}
