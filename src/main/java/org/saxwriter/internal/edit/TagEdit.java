package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.InScope;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Attr;
import org.w3c.dom.Node;

/**
 * Spells one element's start tag, from its old spelling if it has one, with the declarations that
 * its names need.
 */
final class TagEdit {

  final TagText tag;

  /** Whether more has changed than the values of plain attributes. */
  boolean changesMarkup;

  private final ExpandedText source;
  private final FileStyle style;

  /** What is in scope inside the element. */
  InScope scope;

  /** The prefixes that this tag declares or relies on. */
  private final Set<String> taken = new HashSet<>();

  private final Map<String, String> added = new LinkedHashMap<>();

  TagEdit(
      Node element, @Nullable Origin origin, InScope outer, ExpandedText source, FileStyle style) {
    this.source = source;
    this.style = style;
    tag =
        new TagText(
            origin == null
                ? "<new" + style.beforeSlash + "/>"
                : source.text.substring(origin.start, origin.contentStart));
    scope = outer;
    List<Origin.Attribute> attributes = Origin.Attribute.of(element);
    for (Origin.Attribute attribute : attributes) {
      String prefix = TagText.declaredPrefix(attribute.name());
      if (prefix != null) {
        taken.add(prefix);
        scope = scope.with(prefix, attribute.value());
      }
    }
    if (origin != null && !requireNonNull(origin.parent).node.equals(element.getParentNode())) {
      bringPrefixes(origin);
    }
    String name = qualify(element, Name.OF_ELEMENT);
    changesMarkup = origin == null || !name.equals(tag.name);
    tag.name = name;
    List<Origin.Attribute> left = new ArrayList<>(attributes);
    left.removeIf(attribute -> !attribute.isSpecified());
    if (origin != null) {
      updateOld(origin, left);
    }
    List<String> names =
        left.stream().map(attribute -> qualify(attribute.node(), Name.OF_ATTRIBUTE)).toList();
    added.forEach(
        (prefix, uri) -> tag.declare(prefix, style.quote, quote -> style.value(uri, quote)));
    for (int i = 0; i < left.size(); i++) {
      String value = left.get(i).value();
      tag.add(tag.attributes.size(), names.get(i), style.quote, quote -> style.value(value, quote));
    }
    changesMarkup |= !left.isEmpty() || !added.isEmpty();
  }

  /**
   * A moved element takes along each prefix that it mentions, since a value may rely on one too.
   */
  private void bringPrefixes(Origin origin) {
    origin
        .inherited()
        .uris()
        .forEach(
            (prefix, uri) -> {
              if (!prefix.isEmpty()
                  && !uri.isEmpty()
                  && !taken.contains(prefix)
                  && !scope.uri(prefix).equals(uri)
                  && Pattern.compile("(?<![\\w.-])" + Pattern.quote(prefix) + ':')
                      .matcher(source.text)
                      .region(origin.start, origin.end)
                      .find()) {
                declare(prefix, uri);
              }
            });
  }

  /**
   * Changes or removes each attribute that the tag had, and takes those that stay out of the list.
   */
  private void updateOld(Origin origin, List<Origin.Attribute> left) {
    Map<String, Origin.Attribute> before = new HashMap<>();
    origin.attributes.forEach(attribute -> before.put(attribute.name(), attribute));
    Map<Object, Origin.Attribute> now = new HashMap<>();
    Set<Attr> old = Collections.newSetFromMap(new IdentityHashMap<>());
    origin.attributes.forEach(attribute -> old.add(attribute.node()));
    left.forEach(
        attribute ->
            now.put(
                old.contains(attribute.node()) ? attribute.node() : attribute.name(), attribute));
    Set<Origin.Attribute> placed = new HashSet<>();
    List<TagText.Attribute> spellings = List.copyOf(tag.attributes);
    tag.attributes.clear();
    String freedLine = null;
    for (TagText.Attribute spelled : spellings) {
      Origin.Attribute was = requireNonNull(before.get(spelled.name()));
      Origin.Attribute is = now.getOrDefault(was.node(), now.get(was.name()));
      boolean startsLine = Piece.hasBreak(spelled.space());
      if (is == null) {
        freedLine = startsLine ? spelled.space() : freedLine;
      } else {
        placed.add(is);
        TagText.Attribute changed =
            spelled.with(
                qualify(is.node(), Name.OF_ATTRIBUTE), value(spelled, was.value(), is.value()));
        tag.attributes.add(freedLine == null || startsLine ? changed : changed.after(freedLine));
        freedLine = null;
        changesMarkup |=
            !changed.name().equals(spelled.name()) || !Objects.equals(is.uri(), was.uri());
      }
      changesMarkup |= QualifiedNames.isXmlns(was.name()) && !was.equals(is);
    }
    left.removeIf(placed::contains);
  }

  private String value(TagText.Attribute spelled, String old, String changed) {
    if (old.equals(changed)) {
      return spelled.value();
    }
    Respelling parts = Respelling.of(spelled.value(), old, changed, true, source.dtd);
    return spelled.value().substring(0, parts.head())
        + style.value(parts.middle(), spelled.quote())
        + spelled.value().substring(parts.tail());
  }

  /**
   * The name under which a node is in its namespace here. One that was made by its name alone means
   * what the file declares.
   */
  private String qualify(Node node, String construct) {
    String name = style.name(node.getNodeName(), construct);
    String prefix = TagText.prefix(name);
    String uri = orEmpty(node.getNamespaceURI());
    boolean isElement = node.getNodeType() == Node.ELEMENT_NODE;
    if (node.getLocalName() == null
        || (!isElement && (uri.isEmpty() || TagText.declaredPrefix(name) != null))) {
      return name;
    }
    if (isElement || !prefix.isEmpty()) {
      if (scope.uri(prefix).equals(uri)) {
        taken.add(prefix);
        return name;
      }
      if (!taken.contains(prefix)) {
        declare(prefix, uri);
        return name;
      }
    }
    if (uri.isEmpty()) {
      throw new Refusal(
          "the element " + Refusal.quote(name),
          "it is in no namespace, but declares a default one");
    }
    return otherPrefix(uri) + ':' + node.getLocalName();
  }

  private String otherPrefix(String uri) {
    for (String bound : scope.uris().keySet()) {
      if (!bound.isEmpty() && scope.uri(bound).equals(uri)) {
        taken.add(bound);
        return bound;
      }
    }
    int number = 1;
    while (scope.uris().containsKey("_NS" + number)) {
      number++;
    }
    declare("_NS" + number, uri);
    return "_NS" + number;
  }

  private void declare(String prefix, String uri) {
    taken.add(prefix);
    added.put(prefix, uri);
    scope = scope.with(prefix, uri);
  }
}
