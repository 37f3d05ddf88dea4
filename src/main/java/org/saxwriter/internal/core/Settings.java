package org.saxwriter.internal.core;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.stage.text.CustomEscaping;

/** What a writer has been told, which outlasts a document. Only the serializer changes it. */
final class Settings {
  final Preferences preferences;
  final WriterKind kind;
  Destination destination;
  Format format;

  /** Raw text that follows the XML declaration. */
  String header = "";

  CustomEscaping.@Nullable Handler escapeHandler;

  /** Whether a tree is being written. */
  boolean isInTree;

  Settings(Destination destination, Format format, WriterKind kind, Preferences preferences) {
    this.preferences = preferences;
    this.destination = destination;
    this.format = format;
    this.kind = kind;
  }

  /** Settings that refuse the same, and throw the output away. */
  Settings forTrial() {
    Settings trial = new Settings(destination.forTrial(), format, kind, preferences);
    trial.header = header;
    trial.escapeHandler = escapeHandler;
    return trial;
  }

  /** How far a layout looks ahead for text, in bytes or chars of output. */
  int lookAhead() {
    return isInTree ? Layout.WHOLE_TREE : Layout.LOOK_AHEAD_UNITS;
  }

  /** The rules for an output that is started in this way. */
  CharRules rules(boolean xml11, OutputStart start) {
    Charset charset = destination.charset(format);
    boolean isDeclared = start == OutputStart.DECLARED && format.declaration();
    return isDeclared
            || charset == null
            || charset.name().contains("UTF-")
            || !OutputMethod.of(format).isXml()
        ? new CharRules(charset, xml11, format)
        : CharRules.undeclared(
            charset, start != OutputStart.NONE || !format.declaration(), xml11, format);
  }

  /** The line break for the places outside the root, which may be empty. */
  String lineBreak() {
    boolean breaks =
        format.outerLineBreaks() && (kind.breaksLines() || format.indent().isPresent());
    return breaks ? format.lineSeparator().text() : "";
  }
}
