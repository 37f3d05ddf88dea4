package org.saxwriter.internal.adapter.stax;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.InternalSubset;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.SAXException;

/** Turns a DOCTYPE, which StAX has only as text, into events that can be checked. */
final class DoctypeText {
  /** The doctypedecl production. An underscore stands for white space, and LIT for a literal. */
  private static final Pattern PARTS =
      Pattern.compile(
          ("(?s)_*+<!DOCTYPE_++(?<name>[^ \t\n\\[>]++)"
                  + "(?:_++(?:SYSTEM|PUBLIC_++(?<public>LIT))_++(?<system>LIT))?"
                  + "_*+(?:\\[(?<subset>.*)]_*+)?>_*+")
              .replace("_", "[ \t\n]")
              .replace("LIT", "\"[^\"]*+\"|'[^']*+'"));

  private DoctypeText() {}

  static void write(String text, Serializer serializer) throws IOException, SAXException {
    if (serializer.position().isPastRoot()) {
      throw new Refusal("the DOCTYPE", "it must come before the root element");
    }
    // The text is markup, whose line ends a parser would make LF.
    Matcher parts = PARTS.matcher(XmlChars.withLineFeeds(text));
    if (!parts.matches()) {
      throw new Refusal(
          "the DOCTYPE " + Refusal.quote(text),
          "it is not well-formed: it must be a whole declaration, from <!DOCTYPE to its >");
    }
    serializer.startDoctype(
        parts.group("name"), unquote(parts.group("public")), unquote(parts.group("system")));
    String subset = parts.group("subset");
    if (subset != null) {
      InternalSubset.send(subset, serializer.rules().xml11, SaxAdapter.embeddedIn(serializer));
    }
    serializer.endDoctype();
  }

  private static @Nullable String unquote(@Nullable String literal) {
    return literal == null ? null : literal.substring(1, literal.length() - 1);
  }
}
