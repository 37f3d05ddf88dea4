package org.saxwriter.internal.namespaces;

/** What a caller says about an element by the way in which it names it. */
public enum Naming {
  /** A name without a prefix leaves the choice of prefix open. */
  LOCAL,
  /** A name without a prefix asks for the default namespace. */
  QUALIFIED,
  /** The same, and an empty URI surely means no namespace rather than a caller unaware of them. */
  EXACT
}
