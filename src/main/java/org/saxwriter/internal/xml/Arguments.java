package org.saxwriter.internal.xml;

import org.jspecify.annotations.Nullable;

/**
 * Checks for null arguments. They are not methods of {@link Refusal}, because HotSpot does not
 * inline the methods of a Throwable.
 */
public final class Arguments {
  private Arguments() {}

  /** Returns a value, or refuses null as the given construct. */
  public static <T> T required(@Nullable T value, String construct) {
    if (value == null) {
      throw new Refusal(construct, "it is null");
    }
    return value;
  }

  /**
   * Returns {@code ""} for null, which callers pass for a URI, a prefix or a name that they do not
   * have.
   */
  public static String orEmpty(@Nullable String given) {
    return given == null ? "" : given;
  }
}
