package org.saxwriter.internal.xml;

/**
 * What the white space inside an element means, as far as that is known from the element's name.
 */
public enum Role {
  /** White space between the children is layout, unless the element holds text. */
  DATA,
  /** The element is known to mix text and child elements, so its children may form words. */
  MIXED,
  /** A paragraph, a heading or a cell. The elements inside it may form words too, at any depth. */
  PARAGRAPH,
  /**
   * Like a paragraph, and it may also stand in an element that is laid out. Two of them can form
   * one word there, as in {@code <div><b>un</b><i>tied</i></div>}.
   */
  INLINE,
  /** Every space and line break counts, as in {@code pre}. */
  LISTING,
  /** An XML Signature, which any change of white space in its document may break. */
  SIGNATURE;

  /** Whether everything inside such an element is prose too. */
  public boolean coversDescendants() {
    return this == PARAGRAPH || this == INLINE;
  }
}
