package org.saxwriter.cli.restyle;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.saxwriter.format.Format;
import org.saxwriter.internal.edit.source.InScope;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;

/**
 * Gives names their namespace's preferred prefix, wherever that stands for no other. The old
 * declarations stay.
 */
final class Renamer implements Pieces {
  private record Open(String name, InScope source, InScope output) {}

  private final Map<String, String> prefixes;
  private final ParsedDtd dtd;
  private final Format format;
  private final Pieces next;
  private final Deque<Open> open =
      new ArrayDeque<>(List.of(new Open("", InScope.OUTSIDE, InScope.OUTSIDE)));

  // Of the tag at hand.
  private InScope source = InScope.OUTSIDE;
  private InScope output = InScope.OUTSIDE;

  Renamer(Map<String, String> prefixes, ParsedDtd dtd, Format format, Pieces next) {
    this.prefixes = prefixes;
    this.dtd = dtd;
    this.format = format;
    this.next = next;
  }

  @Override
  public void add(Piece kind, String text) throws IOException {
    next.add(
        kind,
        switch (kind) {
          case START_TAG -> start(text);
          case END_TAG -> TagText.renameEnd(text, open.pop().name);
          default -> text;
        });
  }

  private String start(String text) {
    TagText tag = new TagText(text);
    String old = tag.name;
    source = open.element().source.inside(tag, dtd);
    output = open.element().output.inside(tag, dtd);
    tag.name = rename(old, tag, true);
    boolean isRenamed = !tag.name.equals(old);
    for (int i = 0, count = tag.attributes.size(); i < count; i++) {
      TagText.Attribute attribute = tag.attributes.get(i);
      if (attribute.name().contains(":") && !QualifiedNames.isXmlns(attribute.name())) {
        String name = rename(attribute.name(), tag, false);
        isRenamed |= !name.equals(attribute.name());
        tag.attributes.set(i, attribute.with(name, attribute.value()));
      }
    }
    if (isRenamed && !(dtd.defaults(old).isEmpty() && dtd.defaults(tag.name).isEmpty())) {
      throw new Refusal(
          "another prefix in the tag " + Refusal.quote(old),
          "the DTD's default attributes go by the names as they are spelled");
    }
    if (!TagText.isEmptyTag(text)) {
      open.push(new Open(tag.name, source, output));
    }
    return tag.toString();
  }

  private String rename(String name, TagText tag, boolean isElement) {
    String uri = source.uri(TagText.prefix(name));
    String prefix = uri.isEmpty() ? "" : prefixes.get(uri);
    if (prefix == null || (prefix.isEmpty() && !isElement)) {
      return name;
    }
    if (!output.uri(prefix).equals(uri)) {
      if (!uri.isEmpty()
          && (!output.uri(prefix).isEmpty()
              || tag.value(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix) != null)) {
        return name;
      }
      if (prefix.isEmpty() && dtd.hasMarkupEntity()) {
        throw new Refusal(
            "a new default namespace", "it would take in the elements of the DTD's entities");
      }
      output = output.with(prefix, uri);
      tag.declare(prefix, '"', quote -> Escaper.escape(uri, Escaping.attribute(quote), format));
    }
    return TagText.qualified(prefix, TagText.localName(name));
  }
}
