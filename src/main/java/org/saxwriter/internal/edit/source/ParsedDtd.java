package org.saxwriter.internal.edit.source;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.ext.DefaultHandler2;

/** The entities and default attributes of a DTD, as a parser has reported them. */
public final class ParsedDtd extends DefaultHandler2 {
  private final Map<String, String> entities = new HashMap<>();
  private final Map<String, Map<String, String>> defaults = new HashMap<>();
  private boolean hasMarkupEntity;

  /** What the DTD says about prose. Its user may teach it more. */
  public final Prose prose = new Prose();

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    prose.noteDoctype(publicId);
  }

  @Override
  public void elementDecl(String name, String model) {
    prose.declare(name, model);
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    entities.putIfAbsent(name, value);
    hasMarkupEntity |= !name.startsWith("%") && value.contains("<");
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId) {
    hasMarkupEntity |= !name.startsWith("%");
  }

  @Override
  public void attributeDecl(
      String element, String name, String type, @Nullable String mode, @Nullable String value) {
    if (value != null) {
      defaults.computeIfAbsent(element, unused -> new HashMap<>()).putIfAbsent(name, value);
    }
  }

  public boolean hasMarkupEntity() {
    return hasMarkupEntity;
  }

  /** The default values of an element's attributes, by their names. */
  public Map<String, String> defaults(String element) {
    return defaults.getOrDefault(element, Map.of());
  }

  /**
   * Adds what a tag at this depth declares to a scope, whether the tag says it or the DTD's
   * defaults.
   */
  public void declare(TagText tag, Bindings scope, int depth) {
    defaults(tag.name).forEach((name, value) -> scope.pushIfXmlns(name, value, depth));
    for (TagText.Attribute attribute : tag.attributes) {
      if (QualifiedNames.isXmlns(attribute.name())) {
        scope.pushIfXmlns(attribute.name(), attributeValue(attribute.value()), depth);
      }
    }
  }

  /** The character that a reference stands for, or null if it names an entity of the DTD. */
  public static @Nullable String character(String reference) {
    if (!reference.startsWith("#")) {
      return XmlChars.PREDEFINED.get(reference);
    }
    int c = XmlChars.referencedNumber(reference);
    return Character.isValidCodePoint(c) ? Character.toString(c) : "";
  }

  /** An entity's replacement text, or null if the parser has not read it. */
  public @Nullable String entity(String name) {
    return entities.get(name);
  }

  /** The replacement texts of the parameter entities, which may declare further entities. */
  public Stream<String> parameterEntityTexts() {
    return entities.keySet().stream().filter(name -> name.startsWith("%")).map(entities::get);
  }

  /** What a parser makes of an attribute's value as it is spelled. */
  public String attributeValue(String spelled) {
    StringBuilder value = new StringBuilder();
    for (int at = 0; at < spelled.length(); ) {
      at = read(spelled, at, true, value);
    }
    return value.toString();
  }

  /**
   * Appends what the character, line end or reference at an index stands for, and returns the next
   * index.
   */
  public int read(String spelled, int at, boolean inAttribute, StringBuilder value) {
    int c = spelled.codePointAt(at);
    if (c == '&') {
      int end = spelled.indexOf(';', at);
      String name = spelled.substring(at + 1, end);
      String character = character(name);
      value.append(character != null ? character : attributeValue(entities.getOrDefault(name, "")));
      return end + 1;
    }
    value.appendCodePoint(inAttribute && c < ' ' ? ' ' : c == '\r' ? '\n' : c);
    return at + (spelled.startsWith("\r\n", at) ? 2 : Character.charCount(c));
  }
}
