package org.saxwriter.internal.core;

/** How an output was started. */
public enum OutputStart {
  /** By its first content, which makes it a fragment. */
  NONE,
  /** As a document without an XML declaration. */
  UNDECLARED,
  /** As a document. If the format has the declaration off, it is a fragment all the same. */
  DECLARED
}
