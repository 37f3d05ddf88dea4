package org.saxwriter.format;

/** How an element without content is spelled. */
public enum EmptyElements {
  /** {@code <a/>}. */
  COLLAPSED,
  /** {@code <a />}. */
  SPACED,
  /** {@code <a></a>}. */
  EXPANDED
}
