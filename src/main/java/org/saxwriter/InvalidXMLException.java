package org.saxwriter;

import org.jspecify.annotations.Nullable;

/**
 * Says that {@link XMLOutputter} or {@link DOMOutputter} was given something that XML cannot hold,
 * such as a bad name or a forbidden character. The message names the value, the rule and the
 * element.
 */
public final class InvalidXMLException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * Makes the exception.
   *
   * @param message what cannot be written, and why
   */
  public InvalidXMLException(String message) {
    super(message);
  }

  InvalidXMLException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
