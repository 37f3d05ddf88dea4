package org.saxwriter;

/**
 * The constants of {@link XMLEventListenerState}, where programs written for xmlenc look for them.
 */
public interface XMLEventListenerStates {
  /** See {@link XMLEventListenerState#UNINITIALIZED}. */
  XMLEventListenerState UNINITIALIZED = XMLEventListenerState.UNINITIALIZED;

  /** See {@link XMLEventListenerState#BEFORE_XML_DECLARATION}. */
  XMLEventListenerState BEFORE_XML_DECLARATION = XMLEventListenerState.BEFORE_XML_DECLARATION;

  /** See {@link XMLEventListenerState#BEFORE_DTD_DECLARATION}. */
  XMLEventListenerState BEFORE_DTD_DECLARATION = XMLEventListenerState.BEFORE_DTD_DECLARATION;

  /** See {@link XMLEventListenerState#BEFORE_ROOT_ELEMENT}. */
  XMLEventListenerState BEFORE_ROOT_ELEMENT = XMLEventListenerState.BEFORE_ROOT_ELEMENT;

  /** See {@link XMLEventListenerState#START_TAG_OPEN}. */
  XMLEventListenerState START_TAG_OPEN = XMLEventListenerState.START_TAG_OPEN;

  /** See {@link XMLEventListenerState#WITHIN_ELEMENT}. */
  XMLEventListenerState WITHIN_ELEMENT = XMLEventListenerState.WITHIN_ELEMENT;

  /** See {@link XMLEventListenerState#AFTER_ROOT_ELEMENT}. */
  XMLEventListenerState AFTER_ROOT_ELEMENT = XMLEventListenerState.AFTER_ROOT_ELEMENT;

  /** See {@link XMLEventListenerState#DOCUMENT_ENDED}. */
  XMLEventListenerState DOCUMENT_ENDED = XMLEventListenerState.DOCUMENT_ENDED;

  /** See {@link XMLEventListenerState#ERROR_STATE}. */
  XMLEventListenerState ERROR_STATE = XMLEventListenerState.ERROR_STATE;
}
