package org.saxwriter.core;

/** Who drives a serializer. It decides how the top level looks, and when output is handed over. */
public enum Caller {
  /** SAX events. */
  EVENTS,
  /** Direct calls, in the look of a format. */
  CALLS,
  /**
   * Direct calls, in xmlenc's look: no line break unless indentation is on, none at the end, and
   * namespace declarations where the caller put them.
   */
  XMLENC_CALLS,
  /** A walk over a tree, whose output nobody looks at before it has ended. */
  TREE;

  boolean callsDirectly() {
    return this == CALLS || this == XMLENC_CALLS;
  }
}
