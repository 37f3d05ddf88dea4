package org.saxwriter.internal.markup.namespaces;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/**
 * A start tag as its producer gave it, which has not been written yet. It is checked as it comes,
 * by the rules of a writer that writes every declaration. So that writer's {@link Namespaces} tells
 * what the producer's names and values mean.
 */
public final class HeldTag {
  /** An attribute that is not a namespace declaration. Instances are used again. */
  public static final class Attribute {
    public String uri = "";
    public Name name = Namespaces.XMLNS;
    public String value = "";
    public Escaping escaping = Escaping.QUOTED;
  }

  public String uri = "";
  public Name name = Namespaces.XMLNS;
  public Attribute[] attributes = {};
  public int count;

  /**
   * Whether the element's name has been passed on, ahead of the rest of the tag. A flush does that.
   */
  public boolean isStarted;

  /** How many of the attributes have been passed on. */
  public int sent;

  final Namespaces producer;
  Naming naming = Naming.LOCAL;
  int depth;

  /**
   * The index, in the producer's scope, of the first declaration of this tag that has not been
   * dealt with.
   */
  int firstOffer;

  /** The namespace of an unprefixed name in a value of this tag, or null if that is not known. */
  @Nullable String producersDefault;

  private boolean hasUndeclaredPrefix;

  public HeldTag(Namespaces producer) {
    this.producer = producer;
  }

  public void start(String givenUri, Name givenName, Naming givenNaming, int givenDepth) {
    if (!producer.tag().isSettled()) {
      producer.tag().settle();
    }
    producer.startTag(givenUri, givenName, givenNaming, givenDepth);
    uri = givenUri;
    name = givenName;
    naming = givenNaming;
    depth = givenDepth;
    count = 0;
    sent = 0;
    firstOffer = producer.scope().size();
    producersDefault = null;
    isStarted = false;
  }

  public void add(
      String namespace, Name attribute, String value, Escaping escaping, CharRules rules) {
    Tag tag = producer.tag();
    tag.checkNew(namespace, attribute);
    try {
      rules.checkText(value, escaping);
    } catch (Refusal refusal) {
      throw refusal.of(Tag.describe(attribute));
    }
    if (!attribute.isSimple || !namespace.isEmpty()) {
      producer.attribute(namespace, attribute, value);
    }
    tag.add(namespace, attribute, 0, 0);
    if (count == attributes.length) {
      attributes = Arrays.copyOf(attributes, 2 * count + 4);
      Arrays.setAll(attributes, i -> i < count ? attributes[i] : new Attribute());
    }
    Attribute added = attributes[count++];
    added.uri = namespace;
    added.name = attribute;
    added.value = value;
    added.escaping = escaping;
  }

  /**
   * Completes the producer's scope for the tag so far, and gives each name that came without a URI
   * the one that it has there.
   */
  public void resolve(boolean isComplete) {
    Bindings scope = producer.scope();
    hasUndeclaredPrefix = false;
    producersDefault = producer.producersDefault();
    if (!producer.tag().isSettled()) {
      if (isComplete) {
        producer.resolve(false, true);
      } else {
        producer.bindNames();
      }
    }
    for (int i = sent; i < count; i++) {
      if (attributes[i].name.hasPrefix && attributes[i].uri.isEmpty()) {
        attributes[i].uri = uriOf(attributes[i].name);
      }
    }
    if (uri.isEmpty()) {
      uri = uriOf(name);
      producersDefault = name.hasPrefix ? scope.defaultBinding().reportedUri : uri;
    }
  }

  private String uriOf(Name unresolved) {
    String found = producer.scope().uri(unresolved.prefix);
    hasUndeclaredPrefix |= unresolved.hasPrefix && found.isEmpty();
    return found;
  }

  /** Whether a name has a prefix that nothing declares. In a document, that is refused. */
  public boolean hasUndeclaredPrefix() {
    return hasUndeclaredPrefix;
  }
}
