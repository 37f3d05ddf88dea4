package org.saxwriter.format;

/** What the XML declaration says about {@code standalone}. */
public enum Standalone {
  /** What the source's declaration says, if anything. */
  AS_SOURCE,
  /**
   * As the source, if it reports a declaration. Otherwise {@code yes}, unless a DOCTYPE or raw text
   * precedes the root: either may rely on declarations that {@code yes} rules out. It is also left
   * out if the declaration must be written before that is known: at a flush, or after 64 KB ahead
   * of the root.
   */
  AS_SOURCE_OR_YES,
  /** Nothing. */
  OMIT,
  /** {@code standalone="yes"}. */
  YES,
  /** {@code standalone="no"}. */
  NO
}
