package org.saxwriter.internal.markup.namespaces;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/**
 * The names in the open start tag, as the caller gave them until they are resolved. The values are
 * in the buffer. One instance serves tag after tag.
 */
@SuppressWarnings("ReferenceEquality") // storing a reference costs more than comparing it first
public final class Tag {
  /** Up to this many attributes, a search beats an index. */
  private static final int FEW = 32;

  private static final Name UNNAMED = Name.of("_", Name.OF_ELEMENT);
  private static final Attribute[] NO_ATTRIBUTES = {};

  /** An attribute, and where the part that follows its name is held in the buffer. */
  public static final class Attribute {
    String uri = "";
    Name name = UNNAMED;
    private int from;
    private int to;

    public Name name() {
      return name;
    }

    public int from() {
      return from;
    }

    public int to() {
      return to;
    }
  }

  String uri = "";
  Name name = UNNAMED;
  Naming naming = Naming.LOCAL;
  int depth;
  Attribute[] attributes = NO_ATTRIBUTES;
  int count;

  /** Whether the names have to be resolved before the tag is complete. */
  boolean unsettled;

  /**
   * Whether the tag in the buffer is wrong, so that it must be written again even if no declaration
   * is added.
   */
  boolean needsRewrite;

  /**
   * Whether the tag has an {@code xsi:type} without a prefix, which relies on the default
   * namespace.
   */
  boolean hasUnprefixedType;

  /** Whether two attributes may have one local name, and so turn out to be duplicates. */
  boolean sharesLocalName;

  /** The index of the first binding that belongs to the tag and has not been flushed. */
  int firstBinding;

  /**
   * How many attributes {@link Namespaces#bindNames} has given their prefixes. It is -1 if that has
   * not been called.
   */
  int bound = -1;

  /** The part of the tag that has been flushed, if any. */
  @Nullable FlushedPart flushed;

  private long seen;
  private @Nullable Map<String, Attribute> index;

  void start(String uri, Name name, Naming naming, int depth, int firstBinding) {
    if (this.uri != uri || this.naming != naming) {
      this.uri = uri;
      this.naming = naming;
    }
    this.name = name;
    this.depth = depth;
    this.firstBinding = firstBinding;
    count = 0;
    seen = 0;
    needsRewrite = false;
  }

  /** Clears the state of an unsettled tag, so that the next tag starts clean. */
  public void settle() {
    unsettled = false;
    hasUnprefixedType = false;
    sharesLocalName = false;
    bound = -1;
    flushed = null;
    index = null;
    attributes = count > 8 * FEW ? NO_ATTRIBUTES : attributes;
  }

  /**
   * Returns an action that gives the element and its attributes back the names that they have now.
   */
  Runnable saveNames() {
    Name element = name;
    boolean neededRewrite = needsRewrite;
    List<Name> names = Arrays.stream(attributes, 0, count).map(Attribute::name).toList();
    return () -> {
      name = element;
      needsRewrite = neededRewrite;
      for (int i = 0; i < count; i++) {
        attributes[i].name = names.get(i);
      }
    };
  }

  public Name name() {
    return name;
  }

  public boolean isSettled() {
    return !unsettled;
  }

  /** Has the tag written again when it is complete. */
  public void rewrite() {
    unsettled = true;
    needsRewrite = true;
  }

  /** Whether a flush has made the name and some attributes final. */
  public boolean isFlushed() {
    return flushed != null;
  }

  /** The index of the first attribute that has not been flushed. */
  int firstAttribute() {
    return flushed == null ? 0 : flushed.count;
  }

  /** The attributes that have not been flushed. */
  public void collectAttributes(List<Attribute> into) {
    for (int i = firstAttribute(); i < count; i++) {
      into.add(attributes[i]);
    }
  }

  boolean hasNoNamespace() {
    return uri.isEmpty() && !name.hasPrefix && naming != Naming.AS_WRITTEN;
  }

  /** Refuses an attribute that the tag has. */
  public void checkNew(String namespace, Name attribute) {
    if ((seen & attribute.bits) == attribute.bits) {
      Attribute same = find(namespace, attribute);
      if (same != null) {
        throw duplicate(attribute, same.name);
      }
    }
  }

  /** Notes an attribute, whose {@code ="value"} is held between two places in the buffer. */
  public void add(String namespace, Name attribute, int from, int to) {
    Attribute added = count < attributes.length ? attributes[count] : grow();
    count++;
    if (added.uri != namespace) {
      added.uri = namespace;
    }
    added.name = attribute;
    added.from = from;
    added.to = to;
    seen |= attribute.bits;
  }

  private Attribute grow() {
    attributes = Arrays.copyOf(attributes, count + Math.max(2, count / 2));
    for (int i = count; i < attributes.length; i++) {
      attributes[i] = new Attribute();
    }
    return attributes[count];
  }

  /**
   * Refuses a new attribute that is a duplicate whatever the tag still declares. In a tag with many
   * attributes, that is left until the tag is complete.
   */
  void checkSurelyDistinct(String namespace, Name added, UnaryOperator<String> finalUris) {
    Map<String, Name> keys = new HashMap<>();
    for (int i = 0; i <= count && count <= FEW; i++) {
      Name next = i < count ? attributes[i].name : added;
      String given = i < count ? attributes[i].uri : namespace;
      String uri = given.isEmpty() && next.hasPrefix ? finalUris.apply(next.prefix) : given;
      Name same = uri.isEmpty() ? null : keys.put(key(uri, next), next);
      if (same != null) {
        throw duplicate(next, same);
      }
    }
  }

  private @Nullable Attribute find(String namespace, Name given) {
    if (count > FEW) {
      noteSharedLocalName();
      return index().get(key(namespace, given));
    }
    for (int i = 0; i < count; i++) {
      Attribute other = attributes[i];
      if (other.name.local.equals(given.local)) {
        noteSharedLocalName();
        if (other.uri.equals(namespace)
            && (!namespace.isEmpty() || other.name.prefix.equals(given.prefix))) {
          return other;
        }
      }
    }
    return null;
  }

  private void noteSharedLocalName() {
    sharesLocalName = true;
    unsettled = true;
  }

  private Map<String, Attribute> index() {
    if (index == null) {
      index = new HashMap<>();
    }
    for (int i = index.size(); i < count; i++) {
      index.put(key(attributes[i].uri, attributes[i].name), attributes[i]);
    }
    return index;
  }

  /**
   * A key that is equal for two attributes if they are duplicates. For one without a URI, it is the
   * name with its prefix.
   */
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
