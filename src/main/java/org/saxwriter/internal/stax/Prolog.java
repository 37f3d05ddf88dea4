package org.saxwriter.internal.stax;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.saxwriter.internal.output.Name.orEmpty;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.document.Settings;
import org.saxwriter.internal.document.Start;
import org.saxwriter.internal.output.Charsets;
import org.saxwriter.internal.output.Destination;
import org.saxwriter.internal.output.Refusal;

/** Settles the format and the charset, which depend on whether and how a document is started. */
final class Prolog {
  private static final Format UNLABELLED =
      Format.raw().withEncodingLabel(EncodingLabel.WHEN_NEEDED);

  final Serializer serializer;

  private final Settings settings;

  /** The user's format, if there is one. */
  private final @Nullable Format chosen;

  private boolean started;

  Prolog(Destination destination, @Nullable Format chosen) {
    this.chosen = chosen;
    settings = new Settings(destination, chosen != null ? chosen : UNLABELLED);
    settings.breaksLines = chosen != null;
    settings.format = forFragment(settings.format);
    serializer = new Serializer(settings);
  }

  /** Whether the output ends in a line break. */
  boolean breaksLines() {
    return settings.breaksLines;
  }

  /** Nothing tells a fragment's reader of an unusual charset, so it keeps to ASCII. */
  private Format forFragment(Format format) {
    Charset charset = settings.destination.charset(format);
    if (charset == null || !settings.destination.needsLabel(format)) {
      return format;
    }
    return Charsets.extendsAscii(charset)
        ? format.withEncoding(US_ASCII.name())
        : format.withNonAsciiEscaped(true);
  }

  /** Refuses an encoding that the destination does not have, unless the format names its own. */
  void checkEncoding(String encoding) {
    Charset actual = settings.destination.charset(UNLABELLED);
    if (actual == null || (chosen != null && chosen.encoding().isPresent())) {
      return;
    }
    String label = settings.destination.label(Format.raw());
    if (!encoding.equalsIgnoreCase(label) && !actual.equals(charsetOf(encoding))) {
      throw refusal(
          encoding,
          "the destination's is " + label + "; name the encoding when the writer is made");
    }
  }

  private static Charset charsetOf(String encoding) {
    try {
      return UNLABELLED.withEncoding(encoding).encoding().orElseThrow();
    } catch (IllegalArgumentException e) {
      throw refusal(encoding, orEmpty(e.getMessage()));
    }
  }

  private static Refusal refusal(String encoding, String rule) {
    return new Refusal("the XML declaration's encoding " + Refusal.quote(encoding), rule);
  }

  /**
   * Starts the document. If there is an encoding, the declaration names the destination's, and a
   * Writer whose charset is unknown is taken to have this one.
   */
  void startDocument(
      @Nullable String encoding, @Nullable String version, @Nullable String standalone) {
    if (started || serializer.isOpened()) {
      throw new Refusal("the XML declaration", "it must come first, and only once");
    }
    started = true;
    if (version != null) {
      if (!version.equals("1.0") && !version.equals("1.1")) {
        throw new Refusal("the XML version " + Refusal.quote(version), "it must be 1.0 or 1.1");
      }
      serializer.setSource(version, standalone);
    }
    if (encoding != null && settings.destination.charset(UNLABELLED) == null) {
      try {
        settings.destination.named(encoding);
      } catch (IllegalArgumentException e) {
        throw refusal(encoding, orEmpty(e.getMessage()));
      }
    }
    Format format = chosen != null ? chosen : encoding != null ? Format.raw() : UNLABELLED;
    if (format.declaration()) {
      settings.format = format;
    }
    serializer.startDocument(Start.DECLARED);
  }
}
