package org.saxwriter.internal.adapter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Position;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.output.charsets.Charsets;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/**
 * Chooses the format and the charset of a StAX writer, which depend on whether and how {@code
 * writeStartDocument} is called.
 */
final class FormatChooser {
  private static final Format UNLABELLED =
      Format.raw().withEncodingLabel(EncodingLabel.WHEN_NEEDED);

  final Serializer serializer;

  /** The user's format, if there is one. */
  private @Nullable Format chosen;

  /** Whether the output ends in a line break, and has one after its declaration. */
  final boolean breaksLines;

  private boolean started;

  FormatChooser(
      Destination destination, @Nullable Format chosen, boolean breaksLines, Advice advice) {
    this.chosen = chosen;
    this.breaksLines = breaksLines;
    Format format = chosen != null ? chosen : UNLABELLED;
    destination.checkAgrees(format);
    WriterKind kind = new WriterKind(breaksLines, true, refusal -> word(refusal, advice));
    serializer = new Serializer(destination, forFragment(format), kind);
  }

  /** Whether there has been a declaration or content. */
  boolean hasBegun() {
    return started || serializer.position() != Position.UNOPENED;
  }

  /** The format for output without an XML declaration, which a parser will take for XML 1.0. */
  private static Format forFragment(Format given) {
    return given.version() == XmlVersion.V1_1 ? given.withVersion(XmlVersion.V1_0) : given;
  }

  /** Explains that limit where it causes a refusal, since the caller has not asked for it. */
  private String word(Refusal refusal, Advice advice) {
    Format asked = chosen != null ? chosen : UNLABELLED;

    if (refusal.remedies().containsKey(Setting.VERSION)
        && asked.version() != serializer.format().version()) {
      return refusal
          .because("XML 1.0 cannot hold it, and XML 1.1 needs writeStartDocument")
          .getMessage();
    }
    return advice.with(Setting.DECLARATION, "writeStartDocument").message(refusal);
  }

  /** Lets a Writer of unknown charset carry all of Unicode, with no encoding in the declaration. */
  void nameNoUnknownEncoding() {
    if (chosen != null
        && serializer.destination().charset(chosen.withEncodingLabel(EncodingLabel.WHEN_NEEDED))
            == null) {
      serializer.destination().named(UTF_8.name());
      chosen = chosen.withEncodingLabel(EncodingLabel.WHEN_NEEDED);
    }
  }

  /**
   * Takes the caller's word for the encoding of a Writer whose charset is unknown. Refuses an
   * encoding that any other destination does not have, unless the format names its own.
   */
  void nameEncoding(String encoding) {
    Charset actual = serializer.destination().charset(UNLABELLED);
    if (actual == null) {
      checkedCharset(encoding);
      serializer.destination().named(encoding);
      return;
    }
    if (chosen != null && chosen.encoding().isPresent()) {
      return;
    }
    String label = serializer.destination().label(Format.raw());
    if (!encoding.equalsIgnoreCase(label) && !actual.equals(checkedCharset(encoding))) {
      throw refusal(
          encoding,
          "the destination's is " + label + "; name the encoding when the writer is made");
    }
  }

  private static Charset checkedCharset(String encoding) {
    try {
      return Charsets.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw refusal(encoding, orEmpty(e.getMessage()));
    }
  }

  private static Refusal refusal(String encoding, String rule) {
    return new Refusal("the XML declaration's encoding " + Refusal.quote(encoding), rule);
  }

  /**
   * Starts the document. If there is an encoding, the declaration names the destination's, or this
   * one if that is unknown.
   */
  void startDocument(
      @Nullable String encoding, @Nullable String version, @Nullable String standalone)
      throws IOException {
    if (hasBegun()) {
      throw new Refusal("the XML declaration", "it must come first, and only once");
    }
    started = true;
    if (version != null) {
      if (!version.equals("1.0") && !version.equals("1.1")) {
        throw new Refusal("the XML version " + Refusal.quote(version), "it must be 1.0 or 1.1");
      }
      serializer.setSource(version, standalone);
    }
    if (encoding != null && serializer.destination().charset(UNLABELLED) == null) {
      checkedCharset(encoding);
      serializer.destination().presume(encoding);
    }
    Format format = chosen != null ? chosen : encoding != null ? Format.raw() : UNLABELLED;
    if (format.declaration()) {
      serializer.setFormat(format);
    }
    serializer.startDocument(OutputStart.DECLARED);
  }
}
