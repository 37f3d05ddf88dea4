package org.saxwriter.format;

/**
 * What happens to content that XML cannot hold: a forbidden character, a lone surrogate, {@code --}
 * in a comment, {@code ?>} in a processing instruction, or a CR in either of those two. Names,
 * namespace URIs and DTD identifiers are never repaired.
 */
public enum IllegalContent {
  /** The writer throws. */
  REFUSE,
  /**
   * <b>Alters data:</b> a character becomes U+FFFD ({@code ?} where neither that nor a reference
   * can be written), a space goes into {@code --} and {@code ?>}, and a CR is read back as LF.
   */
  REPLACE,
  /** <b>Alters data:</b> the character, or the second one of the pair, is left out. */
  DROP
}
