package org.saxwriter.internal.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/** Spells the attributes of one start tag after another, for the html method. */
final class HtmlAttributes {
  private static final Pattern AMPERSAND = Pattern.compile("&(?!\\{)");

  private final MarkupWriter writer;
  private final Tag tag;
  private final boolean asXslt;

  /** The tag's attributes by the names that a parser reads, from its first upper-case letter on. */
  private Map<String, Name> byKey = Map.of();

  HtmlAttributes(MarkupWriter writer, Tag tag, boolean asXslt) {
    this.writer = writer;
    this.tag = tag;
    this.asXslt = asXslt;
  }

  void startTag() {
    byKey = Map.of();
  }

  void write(String givenUri, Name given, String value, Syntax syntax) throws IOException {
    // A parser knows XLink by this prefix alone, and needs no declaration for it.
    boolean isXlink = givenUri.equals(Vocabulary.XLINK);
    Name name = isXlink ? given.withPrefix("xlink") : given;
    String uri = isXlink ? "" : givenUri;
    if (uri.isEmpty()) {
      checkNewInAnyCase(name);
    }
    if (!asXslt) {
      writer.attribute(uri, name, value, syntax);
    } else if (value.equalsIgnoreCase(name.text)
        && uri.isEmpty()
        && Vocabulary.isBoolean(tag.name(), name)) {
      writer.minimizedAttribute(name);
    } else if (syntax == Syntax.QUOTED && (value.indexOf('<') >= 0 || value.contains("&{"))) {
      // An end tag stays escaped, since it would end a noscript element around it.
      String escaped = AMPERSAND.matcher(value).replaceAll("&amp;").replace("</", "&lt;/");
      writer.attribute(uri, name, escaped, Syntax.QUOTED_HTML);
    } else {
      writer.attribute(uri, name, value, syntax);
    }
  }

  private void checkNewInAnyCase(Name name) {
    String key = Vocabulary.key(name);
    if (byKey.isEmpty()) {
      if (key.equals(name.text)) {
        return;
      }
      List<Tag.Attribute> earlier = new ArrayList<>();
      tag.collectAttributes(earlier);
      byKey = new HashMap<>();
      earlier.forEach(attribute -> byKey.put(attribute.name().text, attribute.name()));
    }
    Name same = byKey.putIfAbsent(key, name);
    if (same != null && !same.text.equals(name.text)) {
      throw Tag.duplicate(name, same);
    }
  }
}
