package org.saxwriter.format;

/**
 * What happens to white space in text. No mode touches a CDATA section, or the inside of an element
 * that has {@code xml:space="preserve"} or is listed in the format.
 */
public enum TextMode {
  /** Text is written as it came. */
  PRESERVE,
  /**
   * <b>Alters data:</b> removes white space from both ends of each text node. Of a trailing run
   * longer than 16,384 characters, nothing is removed.
   */
  TRIM,
  /**
   * <b>Alters data:</b> removes the white space that indentation would replace, and makes every
   * other run of white space one space.
   */
  NORMALIZE
}
