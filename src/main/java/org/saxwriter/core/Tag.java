package org.saxwriter.core;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.output.Name;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;

/** A start tag that is being put together. One instance serves tag after tag. */
public final class Tag {
  public static final String ELEMENT_NAME = "the element name";
  public static final String ATTRIBUTE_NAME = "the attribute name";

  /** Up to this many attributes, a search beats an index. */
  static final int FEW = 32;

  private static final Name UNNAMED = Name.of("_", ELEMENT_NAME);

  static final class Attribute {
    String uri = "";
    Name name = UNNAMED;
    String value = "";

    /** How the value is written, or null to leave that to the format. */
    @Nullable Syntax syntax;

    /** Whether it declares a namespace. */
    boolean declares;

    /** Whether it is written among the namespace declarations, or not at all. */
    boolean moved;

    /** The prefix that it declares. */
    String declaredPrefix() {
      return name.hasPrefix() ? name.local : "";
    }
  }

  String uri = "";
  Name name = UNNAMED;

  /** Whether the caller gave a qName, and with it a wish for a prefix. */
  boolean qualified;

  /** Whether an empty URI surely means no namespace, rather than a caller unaware of them. */
  boolean namespaceAware;

  Attribute[] attributes = new Attribute[0];
  int count;

  /** Whether two attributes may have one local name, and so turn out to be duplicates. */
  boolean sharesLocalName;

  /** Whether a flush has made the name and the first {@link #written} attributes final. */
  boolean begun;

  int written;

  private long seen;
  private @Nullable Map<String, Attribute> index;

  /** Starts a new tag, whose name was given as a qName or as a local name alone. */
  @SuppressWarnings("ReferenceEquality") // only saves a store
  public void start(String uri, Name name, boolean asQName) {
    if (this.uri != uri) {
      this.uri = uri;
    }
    this.name = name;
    qualified = asQName || name.hasPrefix();
    namespaceAware = false;
    count = 0;
    sharesLocalName = false;
    begun = false;
    written = 0;
    seen = 0;
    index = null;
  }

  /** Refuses an element that would take the place of a namespace declaration. */
  public static void checkElement(String uri, Name name) {
    if (uri.isEmpty() ? name.isXmlns && name.hasPrefix() : uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      throw new Refusal("the element " + Refusal.quote(name.text), Prefixes.XMLNS_RULE);
    }
  }

  public void setNamespaceAware(boolean namespaceAware) {
    this.namespaceAware = namespaceAware;
  }

  public Name name() {
    return name;
  }

  public boolean isBegun() {
    return begun;
  }

  public int count() {
    return count;
  }

  /** Whether an attribute is a namespace declaration. */
  public boolean declares(int i) {
    return attributes[i].declares;
  }

  public String value(int i) {
    return attributes[i].value;
  }

  public void setValue(int i, String value, @Nullable Syntax syntax) {
    if (declares(i)) {
      Prefixes.checkReserved(attributes[i].declaredPrefix(), value);
    }
    attributes[i].value = value;
    attributes[i].syntax = syntax;
  }

  public void addAll(Attributes given) {
    for (int i = 0; i < given.getLength(); i++) {
      String qName = orEmpty(given.getQName(i));
      Name attribute = Name.of(orEmpty(given.getLocalName(i)), qName, ATTRIBUTE_NAME);
      add(orEmpty(given.getURI(i)), attribute, !qName.isEmpty(), given.getValue(i), null);
    }
  }

  /** Callers give null for a URI, a local name or a qName that they do not have. */
  public static String orEmpty(@Nullable String given) {
    return given == null ? "" : given;
  }

  /** Adds an attribute, or refuses it and stays as it was. A repeated declaration counts once. */
  public void add(
      String uri, Name name, boolean asQName, @Nullable String value, @Nullable Syntax syntax) {
    Name given = name;
    if (value == null) {
      throw new Refusal(describe(given), "its value is null");
    }
    boolean declares = declares(uri, given, asQName);
    if (declares && !given.isXmlns) {
      given = given.withPrefix("xmlns");
    }
    if (declares) {
      Prefixes.checkReserved(given.hasPrefix() ? given.local : "", value);
    }
    String namespace = declares ? "" : uri;
    Attribute same = (seen & given.bits) == given.bits ? find(namespace, given) : null;
    if (same == null) {
      append(namespace, given, value, syntax).declares = declares;
    } else if (!declares || !same.value.equals(value)) {
      throw duplicate(given, same.name);
    }
  }

  /** Producers give namespace declarations in many shapes: with or without the URI, or a qName. */
  private static boolean declares(String uri, Name name, boolean asQName) {
    return (name.isXmlns && (uri.isEmpty() || asQName)) || uri.equals(XMLNS_ATTRIBUTE_NS_URI);
  }

  /** Adds an attribute that is known to be neither a duplicate nor a namespace declaration. */
  public void addPlain(String uri, Name name, String value, Syntax syntax) {
    append(uri, name, value, syntax).declares = false;
  }

  @SuppressWarnings("ReferenceEquality")
  private Attribute append(String uri, Name name, String value, @Nullable Syntax syntax) {
    if (count == attributes.length) {
      attributes = Arrays.copyOf(attributes, Math.max(8, count * 2));
    }
    if (attributes[count] == null) {
      attributes[count] = new Attribute();
    }
    Attribute added = attributes[count++];
    // These two seldom change, and storing a reference costs the collector more than comparing it.
    if (added.uri != uri || added.syntax != syntax) {
      added.uri = uri;
      added.syntax = syntax;
    }
    added.name = name;
    added.value = value;
    added.moved = false;
    seen |= name.bits;
    if (index != null) {
      index.put(key(uri, name), added);
    }
    return added;
  }

  /** Takes out an attribute that has been refused, so that the rest of the tag can be written. */
  void remove(int i) {
    System.arraycopy(attributes, i + 1, attributes, i, --count - i);
    attributes[count] = new Attribute();
    index = null;
  }

  private @Nullable Attribute find(String namespace, Name given) {
    if (count > FEW) {
      sharesLocalName = true;
      return index().get(key(namespace, given));
    }
    for (int i = 0; i < count; i++) {
      Attribute other = attributes[i];
      if (other.name.local.equals(given.local)) {
        sharesLocalName = true;
        if (other.uri.equals(namespace)
            && (!namespace.isEmpty() || other.name.prefix.equals(given.prefix))) {
          return other;
        }
      }
    }
    return null;
  }

  private Map<String, Attribute> index() {
    if (index == null) {
      index = new HashMap<>();
      for (int i = 0; i < count; i++) {
        index.put(key(attributes[i].uri, attributes[i].name), attributes[i]);
      }
    }
    return index;
  }

  /** What two attributes share if they are duplicates. Without a URI, the prefix counts. */
  static String key(String namespace, Name name) {
    return namespace.isEmpty() ? name.text : name.local + ' ' + namespace;
  }

  public static Refusal duplicate(Name name, Name earlier) {
    return new Refusal(
        describe(name),
        "it is a duplicate: the tag already has "
            + Refusal.quote(earlier.text)
            + ", with the same namespace and local name");
  }

  /** An attribute as messages name it. */
  public static String describe(Name attribute) {
    return "the attribute " + Refusal.quote(attribute.text);
  }
}
