package org.saxwriter.internal.markup.namespaces;

/** What a caller says about an element by the way in which it names it. */
public enum Naming {
  /** A name without a prefix leaves the choice of prefix open. */
  LOCAL,
  /** A name without a prefix asks for the default namespace. */
  QUALIFIED,
  /** The same, and an empty URI surely means no namespace rather than a caller unaware of them. */
  EXACT,
  /** As QUALIFIED, and a prefix that is in scope for another URI is declared anew. */
  REBINDING,
  /** The name has no URI of its own. It is in the namespace that the declarations give it. */
  AS_WRITTEN
}
