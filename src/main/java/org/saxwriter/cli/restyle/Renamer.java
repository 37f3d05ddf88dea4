package org.saxwriter.cli.restyle;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.saxwriter.format.Format;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Vocabularies;
import org.saxwriter.internal.xml.XsiType;

/**
 * Gives names their namespace's preferred prefix, wherever that stands for no other. The old
 * declarations stay.
 */
final class Renamer implements Pieces {

  private final Map<String, String> prefixes;
  private final ParsedDtd dtd;
  private final Format format;
  private final Pieces next;

  /** The new names of the open elements. */
  private final Deque<String> open = new ArrayDeque<>();

  // What is in scope in the source, and in the output with its added declarations.
  private final Bindings source = new Bindings();
  private final Bindings output = new Bindings();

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
          case END_TAG -> TagText.renameEnd(text, end());
          default -> text;
        });
  }

  private String start(String text) {
    TagText tag = new TagText(text);
    String old = tag.name;
    dtd.declare(tag, source, open.size() + 1);
    dtd.declare(tag, output, open.size() + 1);
    boolean keepsDefault =
        hasUnprefixedType(tag)
            || Vocabularies.hasNamesInValues(source.uri(QualifiedNames.prefix(old)));
    if (keepsDefault && !output.uri("").equals(source.uri(""))) {
      declare("", source.uri(""), tag);
    }
    tag.name = rename(old, tag, !keepsDefault && source.depth("") == 0);
    for (TagText.Attribute attribute : List.copyOf(tag.attributes)) {
      String uri =
          QualifiedNames.isXmlns(attribute.name()) ? dtd.attributeValue(attribute.value()) : "";
      String prefix = prefixes.getOrDefault(uri, "");
      if (!prefix.isEmpty() && output.depth(prefix) == 0) {
        declare(prefix, uri, tag);
      }
    }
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
    open.push(tag.name);
    if (TagText.isEmptyTag(text)) {
      end();
    }
    return tag.toString();
  }

  /** Ends the innermost element, and returns its new name. */
  private String end() {
    source.endElement(open.size());
    output.endElement(open.size());
    return open.pop();
  }

  /** Such a type is in the default namespace, which therefore must stay the source's. */
  private boolean hasUnprefixedType(TagText tag) {
    return tag.attributes.stream()
        .anyMatch(
            a ->
                a.name().contains(":")
                    && XsiType.isUnprefixed(
                        source.uri(QualifiedNames.prefix(a.name())),
                        QualifiedNames.localName(a.name()),
                        dtd.attributeValue(a.value())));
  }

  private String rename(String name, TagText tag, boolean mayBeDefault) {
    String uri = source.uri(QualifiedNames.prefix(name));
    String prefix = uri.isEmpty() ? "" : prefixes.get(uri);
    if (prefix == null
        || (prefix.isEmpty()
            && !mayBeDefault
            && !(name.equals(tag.name) && output.uri("").equals(uri)))) {
      return name;
    }
    if (!output.uri(prefix).equals(uri)) {
      if (!uri.isEmpty()
          && (!output.uri(prefix).isEmpty() || tag.value(QualifiedNames.xmlns(prefix)) != null)) {
        return name;
      }
      if (prefix.isEmpty() && dtd.hasMarkupEntity()) {
        throw new Refusal(
            "a new default namespace", "it would take in the elements of the DTD's entities");
      }
      declare(prefix, uri, tag);
    }
    return QualifiedNames.join(prefix, QualifiedNames.localName(name));
  }

  private void declare(String prefix, String uri, TagText tag) {
    output.push(prefix, uri, open.size() + 1);
    tag.add(
        QualifiedNames.xmlns(prefix),
        '"',
        quote -> Escaper.escape(uri, Escaping.attribute(quote), format));
  }
}
