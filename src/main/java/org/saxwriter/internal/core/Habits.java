package org.saxwriter.internal.core;

/**
 * How one kind of writer differs from the others, whatever its format.
 *
 * @param breaksLines whether the lines outside the root are broken even while indentation is off
 * @param deliversEarly whether the destination gets the output each time that no element is open
 * @param fragmentCall what its callers do to write a fragment, for a message
 */
public record Habits(boolean breaksLines, boolean deliversEarly, String fragmentCall) {
  private static final String BY_FORMAT = "Format.withDeclaration(false)";

  public static final Habits SAX = new Habits(true, true, "setXmlDecl(false) or " + BY_FORMAT);
  public static final Habits CALLS = new Habits(true, true, BY_FORMAT);
  public static final Habits XMLENC = new Habits(false, true, BY_FORMAT);

  /** Nobody looks at the output before it has ended, so the layout can wait for late text. */
  public static final Habits DOM = new Habits(true, false, BY_FORMAT);
}
