package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.markup.namespaces.Prefixes;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Attr;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Writes one element's start tag. It starts from the tag's old text, if there is one, and adds the
 * namespace declarations that the names need.
 */
final class TagEdit {
  private static final Pattern PREFIX = Pattern.compile("(?U)(?<![\\w.-])([\\w.-]++):");

  final TagText tag;

  /** Whether the tag declares just what it did in the source. */
  final boolean keepsNamespaces;

  /** Whether more has changed than the values of plain attributes. */
  boolean changesMarkup;

  private final ExpandedText source;
  private final FileStyle style;
  private final Bindings scope;
  private final Prefixes prefixes;
  private final int depth;

  /** The prefixes that this tag declares or relies on. */
  private final Set<String> taken = new HashSet<>();

  private final Map<String, String> added = new LinkedHashMap<>();

  /**
   * Adds the element's declarations to the scope. The model, if any, is a tag of the same name
   * whose layout a new element copies.
   */
  TagEdit(
      Node element,
      @Nullable Origin origin,
      Bindings scope,
      int depth,
      Place place,
      @Nullable TagText model,
      SaveContext context) {
    source = context.source();
    style = context.style();
    Origins origins = context.origins();
    tag =
        new TagText(
            origin == null ? "<new" + style.beforeSlash + "/>" : origins.startTagOf(origin));
    place.shift().applyTo(tag);
    this.scope = scope;
    this.depth = depth;
    prefixes = new Prefixes(scope, new Preferences());
    List<Origin.Attribute> attributes =
        withNewUris(Origin.Attribute.of(element), context.newUris());
    Map<String, String> declared = Origin.Attribute.namespaces(attributes);
    declared.forEach((prefix, uri) -> scope.push(prefix, uri, depth));
    taken.addAll(declared.keySet());
    if (origin != null && !origin.wasChildOf(element.getParentNode())) {
      bringPrefixes(origin);
    }
    for (Origin.Attribute attribute : attributes) {
      TypeNamespace type = attribute.uri() == null ? null : TypeNamespace.of(attribute);
      if (type != null
          && !taken.contains(type.prefix())
          && !scope.uri(type.prefix()).equals(type.uri(context))
          && (type.prefix().isEmpty() || type.declaration() != null)
          && hasMoved(element, origins)) {
        declare(type.prefix(), type.uri(context));
      }
    }
    String name = qualify(element, Name.OF_ELEMENT);
    changesMarkup = origin == null || !name.equals(tag.name);
    tag.name = name;
    List<Origin.Attribute> left = new ArrayList<>(attributes);
    Map<String, String> defaults = origins.keepsDoctype() ? source.dtd.defaults(name) : Map.of();
    left.removeIf(attribute -> !attribute.isSpecified() && defaults.containsKey(attribute.name()));
    if (origin != null) {
      updateOld(origin, left);
    }
    left.forEach(attribute -> UnreadReferences.checkCopy(attribute.node()));
    List<String> names =
        left.stream().map(attribute -> qualify(attribute.node(), Name.OF_ATTRIBUTE)).toList();
    Map<String, String> fresh = new LinkedHashMap<>();
    added.forEach((prefix, uri) -> fresh.put(QualifiedNames.xmlns(prefix), uri));
    for (int i = 0; i < left.size(); i++) {
      if (fresh.put(names.get(i), left.get(i).value()) != null) {
        throw new Refusal(
            "the attribute " + Refusal.quote(names.get(i)), "it was already specified");
      }
    }
    if (model != null) {
      follow(model, fresh);
    }
    char quote = model != null ? model.attributes.get(0).quote() : style.quote;
    fresh.forEach((key, value) -> tag.add(key, quote, chosen -> style.value(value, chosen)));
    changesMarkup |= !left.isEmpty() || !added.isEmpty();
    keepsNamespaces = origin != null && added.isEmpty() && declared.equals(origin.declared);
  }

  /**
   * Adds the attributes that the model has too, in its order and spelling, and takes them out of
   * the map.
   */
  private void follow(TagText model, Map<String, String> fresh) {
    for (TagText.Attribute spelled : model.attributes) {
      String value = fresh.remove(spelled.name());
      if (value != null) {
        TagText.Attribute own = spelled.with(spelled.name(), style.value(value, spelled.quote()));
        tag.attributes.add(
            tag.attributes.isEmpty() ? own.after(model.attributes.get(0).space()) : own);
      }
    }
    tag.space = Piece.hasBreak(model.space) ? model.space : tag.space;
  }

  /**
   * A default namespace that becomes none is left out, since it is declared again if the outer one
   * needs hiding.
   */
  private static List<Origin.Attribute> withNewUris(
      List<Origin.Attribute> attributes, Map<Node, String> newUris) {
    List<Origin.Attribute> changed = new ArrayList<>();
    for (Origin.Attribute old : attributes) {
      if (!"".equals(newUris.get(old.node()))) {
        String value = newUris.getOrDefault(old.node(), old.value());
        changed.add(
            new Origin.Attribute(old.node(), old.name(), old.uri(), value, old.isSpecified()));
      }
    }
    return changed;
  }

  /** Whether an element is a copy, or it or an ancestor has another parent than it had. */
  private static boolean hasMoved(Node element, Origins origins) {
    for (Node node = element; node instanceof Element; node = node.getParentNode()) {
      Origin origin = origins.of(node);
      if (origin == null || !origin.wasChildOf(node.getParentNode())) {
        return true;
      }
    }
    return false;
  }

  /**
   * A moved element takes along each prefix that it mentions, since a value may rely on one too.
   */
  private void bringPrefixes(Origin moved) {
    Set<String> mentioned = new TreeSet<>();
    Deque<Origin> rest = new ArrayDeque<>(List.of(moved));
    while (!rest.isEmpty()) {
      Origin origin = rest.pop();
      PREFIX
          .matcher(source.text)
          .region(origin.start, origin.contentStart)
          .results()
          .forEach(found -> mentioned.add(found.group(1)));
      // A child that has moved elsewhere declares its prefixes there.
      origin.children().stream()
          .filter(
              child ->
                  origin.node.equals(child.node.getParentNode()) || child.type == Node.TEXT_NODE)
          .forEach(rest::push);
    }
    for (String prefix : mentioned) {
      String uri = requireNonNull(moved.parent).uriOf(prefix);
      if (!uri.isEmpty() && !taken.contains(prefix) && !scope.uri(prefix).equals(uri)) {
        declare(prefix, uri);
      }
    }
  }

  /**
   * Changes or removes each attribute that the tag had, and takes those that stay out of the list.
   */
  private void updateOld(Origin origin, List<Origin.Attribute> left) {
    Map<String, Origin.Attribute> before = new HashMap<>();
    Set<Attr> old = new HashSet<>();
    for (Origin.Attribute attribute : origin.attributes) {
      before.put(attribute.name(), attribute);
      old.add(attribute.node());
    }
    Map<Object, Origin.Attribute> now = new HashMap<>();
    left.forEach(is -> now.put(old.contains(is.node()) ? is.node() : is.name(), is));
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
        if (!was.value().equals(is.value())) {
          UnreadReferences.checkSettable(was.node());
        }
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
   * Returns the name, with a prefix, that puts a node in its namespace here. A node from {@code
   * createElement} or {@code setAttribute} has no namespace of its own, and keeps its name.
   */
  private String qualify(Node node, String construct) {
    String name = style.name(node.getNodeName(), construct);
    String prefix = QualifiedNames.prefix(name);
    String uri = orEmpty(node.getNamespaceURI());
    boolean isElement = node.getNodeType() == Node.ELEMENT_NODE;
    if (node.getLocalName() == null
        || (!isElement && (uri.isEmpty() || QualifiedNames.isXmlns(name)))) {
      return name;
    }
    boolean redeclares =
        (isElement || !prefix.isEmpty())
            && !taken.contains(prefix)
            && prefixes.mayRedeclare(prefix, uri, depth);
    String chosen = redeclares ? prefix : prefixes.choose(uri, prefix, isElement, depth);
    if (uri.isEmpty() && !chosen.isEmpty()) {
      throw new Refusal(
          "the element " + Refusal.quote(name),
          "it is in no namespace, but declares a default one; Document.renameNode moves it into a namespace");
    }
    if (!scope.uri(chosen).equals(uri)) {
      declare(chosen, uri);
    }
    taken.add(chosen);
    return QualifiedNames.join(chosen, node.getLocalName());
  }

  private void declare(String prefix, String uri) {
    taken.add(prefix);
    added.put(prefix, uri);
    scope.push(prefix, uri, depth);
  }
}
