package org.saxwriter;

import org.saxwriter.internal.adapter.calls.CallAdapter;

/** An {@link XMLOutputter}'s position in its document, which decides the calls it accepts. */
public enum XMLEventListenerState {
  /** It has no destination. */
  UNINITIALIZED(CallAdapter.UNINITIALIZED),
  /** Nothing has been written. */
  BEFORE_XML_DECLARATION(CallAdapter.BEFORE_XML_DECLARATION),
  /** It is too late for the XML declaration, but not for a DOCTYPE. */
  BEFORE_DTD_DECLARATION(CallAdapter.BEFORE_DTD_DECLARATION),
  /** The DOCTYPE has been written. */
  BEFORE_ROOT_ELEMENT(CallAdapter.BEFORE_ROOT_ELEMENT),
  /** A start tag still takes attributes. */
  START_TAG_OPEN(CallAdapter.START_TAG_OPEN),
  /** An element is open, and its start tag is complete. */
  WITHIN_ELEMENT(CallAdapter.WITHIN_ELEMENT),
  /** The root element has ended. */
  AFTER_ROOT_ELEMENT(CallAdapter.AFTER_ROOT_ELEMENT),
  /** {@code endDocument} has been called. */
  DOCUMENT_ENDED(CallAdapter.DOCUMENT_ENDED),
  /** The destination or embedded content has failed, and the output is incomplete. */
  ERROR_STATE(CallAdapter.ERROR_STATE);

  final int bit;

  XMLEventListenerState(int bit) {
    this.bit = bit;
  }

  static XMLEventListenerState of(int bit) {
    return values()[Integer.numberOfTrailingZeros(bit)];
  }
}
