package org.saxwriter.internal.document;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.namespaces.Preferences;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Destination;
import org.saxwriter.internal.text.CustomEscaping;

/** What a writer has been told, which outlasts a document. */
public final class Settings {
  public final Preferences preferences = new Preferences();

  public Destination destination;
  public Format format;

  /** Raw text that follows the XML declaration. */
  public String header = "";

  public CustomEscaping.@Nullable Handler escapeHandler;

  /** Whether the lines outside the root are broken even while indentation is off. */
  public boolean breaksLines = true;

  /** Whether the destination gets the output each time that no element is open. */
  public boolean handsOver = true;

  /**
   * Throws an IllegalArgumentException if the format names a charset that the destination lacks.
   */
  public Settings(Destination destination, Format format) {
    destination.checkAgrees(format);
    this.destination = destination;
    this.format = format;
  }

  public CharRules rules(boolean xml11) {
    return new CharRules(destination.charset(format), xml11, format);
  }

  String lineBreak() {
    return breaksLines || format.indent().isPresent() ? format.lineSeparator().text() : "";
  }
}
