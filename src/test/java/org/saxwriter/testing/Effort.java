package org.saxwriter.testing;

/** How much a slow test tries: everything in the load profile, and otherwise a sample. */
public final class Effort {
  static final boolean IS_FULL = Boolean.getBoolean("fullEffort");

  private Effort() {}

  /** The number of random cases to run, given the number for the load profile. */
  public static int cases(int full) {
    return IS_FULL ? full : full / 5;
  }
}
