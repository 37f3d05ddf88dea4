package org.saxwriter;

import java.io.IOException;
import org.xml.sax.SAXException;

/**
 * Says that {@link XMLOutputter}, {@link DOMOutputter} or {@link XmlFile} was given something that
 * XML cannot hold, such as a bad name or a forbidden character. The message names the value, the
 * rule and the element.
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

  private InvalidXMLException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Throws the I/O failure that a SAXException stands for, or returns one for anything else. */
  static InvalidXMLException unwrap(SAXException e) throws IOException {
    if (e.getCause() instanceof IOException cause) {
      throw cause;
    }
    return new InvalidXMLException(String.valueOf(e.getMessage()), e);
  }
}
