package org.saxwriter.core;

import static javax.xml.XMLConstants.XML_NS_PREFIX;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.Bindings.Binding;
import org.saxwriter.core.Tag.Attribute;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;

/** Gives each name in a tag its prefix, and the tag the declarations that it needs. */
final class Namespaces {
  final Settled settled = new Settled();
  final Bindings bindings = new Bindings(settled);
  final Prefixes prefixes = new Prefixes(bindings, settled);
  final Mappings mappings = new Mappings();

  private final Output output;
  private final boolean keepsOrder;

  /** The depth of the tag that is being resolved. */
  private int depth;

  /** With {@code keepsOrder}, xmlns attributes stay among the others. */
  Namespaces(Output output, boolean keepsOrder) {
    this.output = output;
    this.keepsOrder = keepsOrder;
  }

  /** Forgets the document, but not the mappings that wait for the next one. */
  void endDocument() {
    bindings.truncate(0);
    prefixes.endDocument();
    mappings.endDocument();
  }

  void startMapping(String prefix, String uri) {
    mappings.start(prefix, uri);
    settled.clear();
  }

  /** Whether resolving would leave this element name as it is, and declare nothing. */
  boolean isSettledElement(Name name, String uri) {
    return settled.contains(name, uri) || (mappings.size() == 0 && settle(name, uri));
  }

  /** The same for an attribute name, in a tag whose element name is settled. */
  boolean isSettledAttribute(Name name, String uri) {
    if (!name.hasPrefix()) {
      return !name.isXmlns && uri.isEmpty();
    }
    return settled.contains(name, uri) || settle(name, uri);
  }

  private boolean settle(Name name, String uri) {
    String bound = bindings.uri(name.prefix);
    boolean holds;
    if (!uri.isEmpty()) {
      holds = bound.equals(uri) && prefixes.allows(name.prefix, uri);
    } else {
      holds =
          name.hasPrefix()
              ? !bound.isEmpty()
              : bound.isEmpty() || bindings.defaultBinding().literal;
    }
    if (holds) {
      settled.add(name, uri);
    }
    return holds;
  }

  /**
   * Resolves what has not been written of a tag, or refuses it and leaves the bindings as they
   * were. Where {@code strict}, a prefix that nothing declares is refused.
   */
  void resolve(Tag tag, int tagDepth, boolean strict) {
    depth = tagDepth;
    int before = bindings.size();
    try {
      if (mappings.size() > 0) {
        declareMappings(tag);
      }
      for (int i = tag.written; i < tag.count; i++) {
        if (tag.attributes[i].declares) {
          declareAttribute(tag, i);
        }
      }
      if (!tag.begun) {
        resolveElement(tag);
      }
      for (int i = tag.written; i < tag.count; i++) {
        resolveAttribute(tag.attributes[i]);
      }
      if (strict) {
        checkDeclared(tag);
      }
      if (tag.sharesLocalName) {
        checkDistinct(tag);
      }
    } catch (Refusal refusal) {
      bindings.truncate(before);
      throw refusal;
    }
  }

  private void declareMappings(Tag tag) {
    for (int i = 0; i < mappings.size(); i++) {
      String prefix = mappings.prefix(i);
      String uri = mappings.uri(i);
      Prefixes.checkReserved(prefix, uri);
      // A default namespace would take in an element that has none; its children declare it.
      if (!(prefix.isEmpty() && !uri.isEmpty() && hasNoNamespace(tag))) {
        merge(prefix, uri, tag);
      }
    }
    mappings.clear();
  }

  private void declareAttribute(Tag tag, int i) {
    Attribute attribute = tag.attributes[i];
    String prefix = attribute.declaredPrefix();
    boolean isWritten = tag.begun && bindings.declaredAt(depth, prefix) != null;
    Binding binding;
    try {
      if ((isWritten || (tag.begun && isUsed(prefix, tag)))
          && !bindings.uri(prefix).equals(attribute.value)) {
        throw new Refusal(
            Prefixes.describe(prefix, attribute.value),
            "the part of the tag that has been flushed relies on another");
      }
      binding = merge(prefix, attribute.value, tag);
    } catch (Refusal refusal) {
      tag.remove(i);
      throw refusal;
    }
    attribute.moved = !keepsOrder || isWritten;
    if (binding != null) {
      binding.literal = tag.uri.isEmpty();
      binding.silent = keepsOrder;
    }
  }

  private static boolean isUsed(String prefix, Tag tag) {
    boolean used = !tag.uri.isEmpty() && tag.name.prefix.equals(prefix);
    for (int i = 0; i < tag.written && !used; i++) {
      used =
          !prefix.isEmpty()
              && tag.attributes[i].name.prefix.equals(prefix)
              && !tag.attributes[i].uri.isEmpty();
    }
    return used;
  }

  /** Declares a prefix. Of two URIs for it the later wins, unless the element needs the earlier. */
  private @Nullable Binding merge(String prefix, String uri, Tag tag) {
    if (prefix.equals(XML_NS_PREFIX)) {
      return null;
    }
    Binding earlier = bindings.declaredAt(depth, prefix);
    if (earlier != null) {
      if (earlier.uri.equals(uri)) {
        return earlier;
      }
      if (!tag.uri.isEmpty() && earlier.uri.equals(tag.uri) && prefix.equals(tag.name.prefix)) {
        return null;
      }
      earlier.silent = true;
    }
    return declare(prefix, uri);
  }

  private Binding declare(String prefix, String uri) {
    CharRules rules = output.rules();
    rules.checkUri(uri);
    if (!prefix.isEmpty()) {
      rules.checkName(Name.of(prefix, Prefixes.PREFIX), Prefixes.PREFIX);
      Prefixes.checkUndeclaration(prefix, uri, rules);
    }
    return bindings.push(prefix, uri, depth);
  }

  private void resolveElement(Tag tag) {
    Tag.checkElement(tag.uri, tag.name);
    if (!tag.uri.isEmpty()) {
      tag.name = tag.name.withPrefix(bind(tag.uri, tag.qualified ? tag.name.prefix : null, true));
    } else if (hasNoNamespace(tag)) {
      Binding inScope = bindings.defaultBinding();
      boolean passes = inScope.literal && (!tag.namespaceAware || inScope.depth == depth);
      if (!inScope.uri.isEmpty() && !passes) {
        declare("", "");
      }
    }
    output.rules().checkName(tag.name, Tag.ELEMENT_NAME);
    if (depth == 1) {
      for (String uri : prefixes.forced()) {
        bind(uri, null, !hasNoNamespace(tag));
      }
    }
  }

  private void resolveAttribute(Attribute attribute) {
    if (!attribute.uri.isEmpty()) {
      attribute.name = attribute.name.withPrefix(bind(attribute.uri, attribute.name.prefix, false));
    }
    output.rules().checkName(attribute.name, Tag.ATTRIBUTE_NAME);
  }

  /** Returns a prefix that stands for the URI, which it declares if it has to. */
  private String bind(String uri, @Nullable String wish, boolean mayBeDefault) {
    String prefix = prefixes.choose(uri, wish, mayBeDefault, depth);
    if (!bindings.uri(prefix).equals(uri)) {
      declare(prefix, uri);
    }
    return prefix;
  }

  private static boolean hasNoNamespace(Tag tag) {
    return tag.uri.isEmpty() && !tag.name.hasPrefix();
  }

  private void checkDeclared(Tag tag) {
    checkDeclared(tag.name, tag.uri, Tag.ELEMENT_NAME);
    for (int i = 0; i < tag.count; i++) {
      if (!tag.attributes[i].declares) {
        checkDeclared(tag.attributes[i].name, tag.attributes[i].uri, Tag.ATTRIBUTE_NAME);
      }
    }
  }

  private void checkDeclared(Name name, String uri, String construct) {
    if (uri.isEmpty() && name.hasPrefix() && bindings.uri(name.prefix).isEmpty()) {
      throw new Refusal(
          construct + " " + Refusal.quote(name.text),
          "nothing declares its prefix; give the name a namespace URI, or declare the prefix");
    }
  }

  /** Finds the duplicates that only show once prefixes are resolved. */
  private void checkDistinct(Tag tag) {
    Map<String, Name> seen = new HashMap<>();
    for (int i = 0; i < tag.count; i++) {
      Name name = tag.attributes[i].name;
      String uri = name.hasPrefix() ? bindings.uri(name.prefix) : "";
      Name earlier = seen.put(Tag.key(uri, name), name);
      if (earlier != null) {
        if (i >= tag.written) {
          tag.remove(i);
        }
        throw Tag.duplicate(name, earlier);
      }
    }
  }
}
