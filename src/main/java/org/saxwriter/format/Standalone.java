package org.saxwriter.format;

/** What the XML declaration says about {@code standalone}. */
public enum Standalone {
  /** What the source's declaration says, if anything. */
  AS_SOURCE,
  /**
   * As the source, if it reports a declaration. Otherwise {@code yes}, unless a DOCTYPE or raw text
   * precedes the root: either may rely on declarations that {@code yes} rules out.
   */
  AS_SOURCE_OR_YES,
  /** Nothing. */
  OMIT,
  /** {@code standalone="yes"}. */
  YES,
  /** {@code standalone="no"}. */
  NO
}
