package org.saxwriter.internal.document;

/**
 * Where an output stands, seen from outside its elements. The table gives the next position: a dash
 * is a refusal, and a dot no change.
 *
 * <pre>
 *                DOCTYPE     root              text, in a fragment   end
 * PROLOG         IN_DOCTYPE  AFTER_ROOT        AFTER_TEXT            ENDED (2)
 * IN_DOCTYPE     -           AFTER_ROOT        AFTER_TEXT            ENDED (2)
 * AFTER_DOCTYPE  -           AFTER_ROOT        AFTER_TEXT            ENDED (2)
 * AFTER_TEXT     -           AFTER_ROOT        .                     ENDED
 * AFTER_ROOT     ignored     . (1)             .                     ENDED
 * ENDED          ignored     a new output (1)  a new output          .
 *
 * (1) refused in a document   (2) refused in a document, unless it has raw text
 * </pre>
 *
 * <p>Comments, processing instructions and white space can stand anywhere.
 */
enum Position {
  PROLOG,
  IN_DOCTYPE,
  AFTER_DOCTYPE,
  AFTER_TEXT,
  /** A root has been started. */
  AFTER_ROOT,
  ENDED;

  boolean isPastRoot() {
    return this == AFTER_ROOT || this == ENDED;
  }
}
