package org.saxwriter.internal.markup.namespaces;

import static javax.xml.XMLConstants.XML_NS_PREFIX;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.AttributeDefaults.Default;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/** Keeps a DTD's defaults from changing what the names in the open start tag mean. */
final class DefaultedTag {
  final AttributeDefaults all;
  private final Tag tag;
  private final Bindings bindings;

  /** The defaults for the name that the element is written under. */
  private List<Default> defaults = List.of();

  /** Whether the element is written with another prefix than its caller gave. */
  private boolean isRenamed;

  /** Whether a stage has changed the prefix of the element before it came here. */
  boolean wasRenamed;

  DefaultedTag(AttributeDefaults all, Tag tag, Bindings bindings) {
    this.all = all;
    this.tag = tag;
    this.bindings = bindings;
  }

  /**
   * Is called once the element has its prefix. It adds a declaration wherever a default {@code
   * xmlns} attribute of the DTD would change the scope.
   */
  void afterElement(Name given, Namespaces namespaces) {
    defaults = all.of(tag.name);
    isRenamed = wasRenamed || (tag.naming != Naming.LOCAL && !given.text.equals(tag.name.text));
    for (int i = 0; i < defaults.size(); i++) {
      if (defaults.get(i).name().isXmlns) {
        pin(Namespaces.declaredPrefix(defaults.get(i).name()), defaults.get(i).value(), namespaces);
      }
    }
  }

  /**
   * Declares a prefix that the DTD would declare by default. This is done even where the default
   * does no harm, because not every parser reads the whole DTD.
   */
  private void pin(String prefix, String value, Namespaces namespaces) {
    Binding inScope = bindings.find(prefix);
    boolean agrees = inScope.uri.equals(value) && (prefix.isEmpty() || !value.isEmpty());
    if (inScope.depth != tag.depth && !agrees) {
      boolean isFree = prefix.isEmpty() ? tag.naming == Naming.AS_WRITTEN : inScope.uri.isEmpty();
      namespaces.push(prefix, isFree ? value : inScope.uri).literal = inScope.literal;
    }
  }

  /**
   * The name of the DTD's default for this attribute, or null if it has none. Written under that
   * name, the attribute replaces the default and does not duplicate it.
   */
  @Nullable Name nameOfDefault(String uri, Name attribute) {
    Name found = null;
    for (int i = 0; i < defaults.size(); i++) {
      Name name = defaults.get(i).name();
      if (name.hasPrefix
          && name.local.equals(attribute.local)
          && uri.equals(bindings.uriOfPrefix(name))
          && (found == null || name.prefix.equals(attribute.prefix))) {
        found = name;
      }
    }
    return found;
  }

  /**
   * Refuses a complete tag if a default attribute would make it ill-formed, or comes only because
   * its prefix was changed.
   */
  void check() {
    Set<String> written = null;
    Map<String, Name> keys = null;
    for (int i = 0; i < defaults.size(); i++) {
      Name name = defaults.get(i).name();
      if (name.isXmlns || !(isRenamed || (name.hasPrefix && !name.prefix.equals(XML_NS_PREFIX)))) {
        continue;
      }
      if (written == null || keys == null) {
        written = new HashSet<>();
        keys = new HashMap<>();
        for (int j = 0; j < tag.count; j++) {
          written.add(tag.attributes[j].name.text);
          keys.put(bindings.key(tag.attributes[j].name), tag.attributes[j].name);
        }
      }
      if (!written.contains(name.text)) {
        checkAdded(name, keys.put(bindings.key(name), name));
      }
    }
  }

  private void checkAdded(Name added, @Nullable Name same) {
    String subject = "the element " + Refusal.quote(tag.name.text);
    String fact = "the DTD gives it " + Tag.describe(added);
    if (isRenamed) {
      throw new Refusal(subject, fact + " under this prefix")
          .withRemedy(Setting.PREFIX, "can choose another");
    }
    if (bindings.uriOfPrefix(added).isEmpty()) {
      throw new Refusal(subject, fact + ", whose prefix nothing declares");
    }
    if (same != null) {
      throw new Refusal(subject, fact + ", which is a duplicate of " + Refusal.quote(same.text));
    }
  }
}
