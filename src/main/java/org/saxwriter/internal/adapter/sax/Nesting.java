package org.saxwriter.internal.adapter.sax;

/** The elements that are open at some point of a filter chain. */
public interface Nesting {
  int depth();

  /** The local name of the open element at a level, where the outermost is at zero. */
  String localName(int level);
}
