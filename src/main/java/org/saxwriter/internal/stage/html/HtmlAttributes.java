package org.saxwriter.internal.stage.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** Writes the attributes of one start tag after another, for the html method. */
final class HtmlAttributes {
  private static final Pattern AMPERSAND = Pattern.compile("&(?!\\{)");

  private final MarkupWriter writer;
  private final Tag tag;
  private final boolean asXslt;

  /** The traits of the attributes that need more than plain writing. */
  private final int unusual;

  /**
   * The tag's attributes by their names in lower case, to find duplicates such as {@code id} and
   * {@code ID}. It is null until a name has an upper-case letter.
   */
  private @Nullable Map<String, Name> byKey;

  HtmlAttributes(MarkupWriter writer, Tag tag, boolean asXslt) {
    this.writer = writer;
    this.tag = tag;
    this.asXslt = asXslt;
    unusual = Vocabulary.UPPER_CASE | (asXslt ? Vocabulary.MAY_BE_BOOLEAN : 0);
  }

  void endStartTag() {
    byKey = null;
  }

  /**
   * Writes an attribute. {@code mayBeText} says that a parser may be reading this tag as the text
   * of an outer element, so that {@code <} must be escaped.
   */
  void write(String uri, Name name, String value, Escaping escaping, boolean mayBeText)
      throws IOException {
    if (uri.isEmpty()
        && byKey == null
        && (Vocabulary.traits(name) & unusual) == 0
        && !(asXslt && escapesLess(value))) {
      writer.attribute(uri, name, value, escaping);
    } else {
      writeUnusual(uri, name, value, escaping, mayBeText);
    }
  }

  private void writeUnusual(
      String givenUri, Name given, String value, Escaping escaping, boolean mayBeText)
      throws IOException {
    // A parser knows XLink by this prefix alone, and needs no declaration for it.
    boolean isXlink = givenUri.equals(Vocabulary.XLINK);
    Name name = isXlink ? given.withPrefix("xlink") : given;
    String uri = isXlink ? "" : givenUri;
    if (((Vocabulary.traits(name) & Vocabulary.UPPER_CASE) != 0 || byKey != null)
        && uri.isEmpty()) {
      checkNewInAnyCase(name);
    }
    if (asXslt && isMinimized(uri, name, value)) {
      writer.minimizedAttribute(name);
    } else if (asXslt && !mayBeText && escaping == Escaping.QUOTED && escapesLess(value)) {
      // An end tag stays escaped, since it could end a noscript element around a fragment.
      String escaped = AMPERSAND.matcher(value).replaceAll("&amp;").replace("</", "&lt;/");
      writer.attribute(uri, name, escaped, Escaping.QUOTED_HTML);
    } else {
      writer.attribute(uri, name, value, escaping);
    }
  }

  private boolean isMinimized(String uri, Name name, String value) {
    return value.equalsIgnoreCase(name.text)
        && uri.isEmpty()
        && Vocabulary.isBoolean(tag.name(), name);
  }

  /** Whether XSLT may leave a character of the value as it is, where XML escapes it. */
  private static boolean escapesLess(String value) {
    return value.indexOf('<') >= 0 || value.indexOf('{') >= 0;
  }

  private void checkNewInAnyCase(Name name) {
    if (byKey == null) {
      List<Tag.Attribute> earlier = new ArrayList<>();
      tag.collectAttributes(earlier);
      byKey = new HashMap<>();
      for (Tag.Attribute attribute : earlier) {
        byKey.put(attribute.name().text, attribute.name());
      }
    }
    Name same = byKey.putIfAbsent(Vocabulary.key(name), name);
    if (same != null && !same.text.equals(name.text)) {
      throw Tag.duplicate(name, same);
    }
  }
}
