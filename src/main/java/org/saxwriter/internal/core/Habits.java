package org.saxwriter.internal.core;

/**
 * How one kind of writer differs from the others, whatever its format.
 *
 * @param breaksLines whether the lines outside the root are broken even while indentation is off
 * @param deliversEarly whether the destination gets the output each time that no element is open
 */
public record Habits(boolean breaksLines, boolean deliversEarly) {
  public static final Habits USUAL = new Habits(true, true);
  public static final Habits ONE_LINE = new Habits(false, true);

  /** Nobody looks at the output before it has ended, so the layout can wait for late text. */
  public static final Habits ALL_AT_ONCE = new Habits(true, false);
}
