package org.saxwriter.internal.stage.layout;

import org.saxwriter.internal.xml.Refusal;

/** Why a document that looks like data has not been indented. */
public enum Unindented {
  /** Spaces stand between the root's children, as in {@code <r><a/> <b/></r>}. */
  SPACED,
  /** It has an XML Signature. */
  SIGNED;

  /**
   * The refusal for a signature that comes too late to keep a layout from changing the document.
   */
  public static Refusal lateSignature() {
    return new Refusal(
        "the XML Signature",
        "white space ahead of it has been changed already, so it would not verify;"
            + " write a signed document without indenting or compacting it");
  }
}
