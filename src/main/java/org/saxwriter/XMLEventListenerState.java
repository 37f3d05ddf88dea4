package org.saxwriter;

/** Where in its document an {@link XMLOutputter} is, which decides the calls that it takes. */
public enum XMLEventListenerState {
  /** It has no destination. */
  UNINITIALIZED,
  /** Nothing has been written. */
  BEFORE_XML_DECLARATION,
  /** It is too late for the XML declaration, but not for a DOCTYPE. */
  BEFORE_DTD_DECLARATION,
  /** The DOCTYPE has been written. */
  BEFORE_ROOT_ELEMENT,
  /** A start tag still takes attributes. */
  START_TAG_OPEN,
  /** An element is open, and its start tag is complete. */
  WITHIN_ELEMENT,
  /** The root element has ended. */
  AFTER_ROOT_ELEMENT,
  /** {@code endDocument} has been called. */
  DOCUMENT_ENDED,
  /** The destination or embedded content has failed, and the output is incomplete. */
  ERROR_STATE;

  /** A bit of its own, so that a set of states is one number. */
  @SuppressWarnings("EnumOrdinal") // any distinct numbers would do
  final int bit = 1 << ordinal();
}
