package org.saxwriter.internal.core;

/**
 * How one kind of writer differs from the others, whatever its format.
 *
 * @param breaksLines whether the lines outside the root are broken even while indentation is off
 * @param deliversEarly whether the destination gets the output each time that no element is open
 * @param fragmentCall what its callers do to write a fragment, for a message
 */
public record WriterKind(boolean breaksLines, boolean deliversEarly, String fragmentCall) {
  private static final String BY_FORMAT = "Format.withDeclaration(false)";

  public static final WriterKind SAX =
      new WriterKind(true, true, "setXmlDecl(false) or " + BY_FORMAT);
  public static final WriterKind CALLS = new WriterKind(true, true, BY_FORMAT);
  public static final WriterKind XMLENC = new WriterKind(false, true, BY_FORMAT);

  /** Nobody looks at the output before it has ended, so the layout can wait for late text. */
  public static final WriterKind DOM = new WriterKind(true, false, BY_FORMAT);
}
