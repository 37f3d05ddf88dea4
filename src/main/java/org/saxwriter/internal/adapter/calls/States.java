package org.saxwriter.internal.adapter.calls;

/**
 * The states of XMLOutputter, as xmlenc defines them. Each is one bit, so that a set of them is one
 * number.
 */
public final class States {
  public static final int UNINITIALIZED = 1;
  public static final int BEFORE_XML_DECLARATION = 1 << 1;
  public static final int BEFORE_DTD_DECLARATION = 1 << 2;
  public static final int BEFORE_ROOT_ELEMENT = 1 << 3;
  public static final int START_TAG_OPEN = 1 << 4;
  public static final int WITHIN_ELEMENT = 1 << 5;
  public static final int AFTER_ROOT_ELEMENT = 1 << 6;
  public static final int DOCUMENT_ENDED = 1 << 7;
  public static final int ERROR_STATE = 1 << 8;

  private States() {}
}
