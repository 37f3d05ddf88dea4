package org.saxwriter.internal.markup.namespaces;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;

/** The namespace declarations in scope, found by prefix or by URI in constant time. */
public final class Bindings {
  private static final int SLOTS = 64;

  /** How many unused entries the stack and the maps may keep, to be used again. */
  private static final int SPARE = 1024;

  private static final Binding UNBOUND = new Binding();
  private static final Binding XML = new Binding();

  static {
    XML.prefix = XML_NS_PREFIX;
    XML.uri = XML_NS_URI;
  }

  /** The bindings by the hash of their prefix. One whose slot is taken is in the overflow. */
  private final @Nullable Binding[] slots = new Binding[SLOTS];

  private @Nullable Map<String, @Nullable Binding> overflow;

  /**
   * The innermost binding of each URI. The map is made on first use; a parser's events never need
   * it.
   */
  private @Nullable Map<String, @Nullable Binding> byUri;

  private Binding[] stack = new Binding[4];
  private int size;

  /** The depth of the last declaration. */
  private int topDepth;

  private Binding defaultBinding = UNBOUND;

  public Bindings() {
    slots[XML_NS_PREFIX.hashCode() & (SLOTS - 1)] = XML;
  }

  Binding defaultBinding() {
    return defaultBinding;
  }

  /** The URI that the prefix of a name stands for, which is empty if there is none. */
  String uriOfPrefix(Name name) {
    Binding binding = slots[name.prefixHash & (SLOTS - 1)];
    return binding != null && Name.same(binding.prefix, name.prefix)
        ? binding.uri
        : uri(name.prefix);
  }

  /** What two attributes, as they are written, share if they are duplicates. */
  String key(Name attribute) {
    return Tag.key(attribute.hasPrefix ? uriOfPrefix(attribute) : "", attribute);
  }

  /** The URI that a prefix stands for, which is empty if there is none. */
  public String uri(String prefix) {
    return find(prefix).uri;
  }

  /** The innermost prefix for a URI that passes a test, not counting the default namespace. */
  public @Nullable String prefix(String uri, Predicate<String> test) {
    Binding binding = innermost(uri);
    while (binding != null && !test.test(binding.prefix)) {
      binding = binding.outer;
    }
    return binding == null ? null : binding.prefix;
  }

  /** The depth of the element that declares a prefix, or zero if none does. */
  public int depth(String prefix) {
    return find(prefix).depth;
  }

  /** The innermost binding of a URI. Its {@code outer} link leads to the others. */
  private @Nullable Binding innermost(String uri) {
    if (byUri == null) {
      byUri = new HashMap<>();

      for (int i = 0; i < size; i++) {
        indexByUri(stack[i]);
      }
    }
    return byUri.get(uri);
  }

  /** The declaration of a prefix on the element at this depth, if it has one. */
  @Nullable Binding declaredAt(int depth, String prefix) {
    Binding binding = find(prefix);
    return binding.depth == depth ? binding : null;
  }

  /** The declaration of a prefix. If there is none, its URI is empty and its depth zero. */
  Binding find(String prefix) {
    if (prefix.isEmpty()) {
      return defaultBinding;
    }
    Binding binding = slots[prefix.hashCode() & (SLOTS - 1)];
    if (binding != null && !binding.prefix.equals(prefix)) {
      binding = overflow == null ? null : overflow.get(prefix);
    }
    return binding == null ? UNBOUND : binding;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  int size() {
    return size;
  }

  Binding get(int index) {
    return stack[index];
  }

  public Binding push(String prefix, String uri, int depth) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, size * 4);
    }
    if (stack[size] == null) {
      stack[size] = new Binding();
    }
    Binding hidden = find(prefix);
    Binding binding = stack[size++];
    binding.prefix = prefix;
    binding.uri = uri;
    binding.depth = depth;
    binding.attributeValue = null;
    binding.literal = false;
    binding.silent = false;
    binding.isAdded = true;
    binding.reportedUri = hidden.reportedUri;
    binding.isReported = hidden.isReported;
    binding.isForQNames = false;
    binding.hidden = hidden == UNBOUND ? null : hidden;
    bind(prefix, binding);
    indexByUri(binding);
    topDepth = depth;
    return binding;
  }

  /** Adds the declaration that an attribute makes, if it makes one. */
  public void pushIfXmlns(String attribute, String value, int depth) {
    String prefix = QualifiedNames.declaredPrefix(attribute);
    if (prefix != null) {
      push(prefix, value, depth);
    }
  }

  /** Ends the declarations of the element at this depth. */
  public void endElement(int depth) {
    if (topDepth == depth) {
      endInnermost();
    }
  }

  /** Ends the declarations of all elements that are deeper than this. */
  public void endElementsBelow(int depth) {
    while (topDepth > depth) {
      endInnermost();
    }
  }

  private void endInnermost() {
    int outer = size - 1;
    while (outer > 0 && stack[outer - 1].depth == topDepth) {
      outer--;
    }
    truncate(outer);
  }

  /** Ends the latest declarations, until only {@code newSize} are left. */
  void truncate(int newSize) {
    while (size > newSize) {
      Binding binding = stack[--size];
      bind(binding.prefix, binding.hidden);
      if (byUri != null && !binding.prefix.isEmpty()) {
        unlink(binding);
        if (binding.hidden != null) {
          link(binding.hidden);
        }
      }
    }
    topDepth = size == 0 ? 0 : stack[size - 1].depth;
    if (stack.length > 8 * size + SPARE) {
      stack = Arrays.copyOf(Arrays.copyOf(stack, size), 2 * size + 4);
    }
    overflow = withoutSpareKeys(overflow);
    byUri = withoutSpareKeys(byUri);
  }

  /**
   * Removes the keys whose scope has ended, once there are too many. Until then they stay, so that
   * declaring one again allocates nothing.
   */
  private @Nullable Map<String, @Nullable Binding> withoutSpareKeys(
      @Nullable Map<String, @Nullable Binding> map) {
    if (map == null || map.size() <= 2 * size + SPARE) {
      return map;
    }
    map.values().removeIf(Objects::isNull);
    return new HashMap<>(map);
  }

  private void bind(String prefix, @Nullable Binding binding) {
    int slot = prefix.hashCode() & (SLOTS - 1);
    Binding occupant = slots[slot];
    if (prefix.isEmpty()) {
      defaultBinding = binding == null ? UNBOUND : binding;
    } else if (occupant == null || occupant.prefix.equals(prefix)) {
      slots[slot] = binding;
    } else {
      if (overflow == null) {
        overflow = new HashMap<>();
      }
      overflow.put(prefix, binding);
    }
  }

  private void indexByUri(Binding binding) {
    if (byUri != null && !binding.prefix.isEmpty()) {
      if (binding.hidden != null) {
        unlink(binding.hidden);
      }
      binding.inner = null;
      binding.outer = byUri.get(binding.uri);
      link(binding);
    }
  }

  /**
   * Takes a binding out of the list for its URI. It keeps its own links, and since scopes nest,
   * they are right again when it is put back.
   */
  private void unlink(Binding binding) {
    join(binding.uri, binding.inner, binding.outer);
  }

  private void link(Binding binding) {
    join(binding.uri, binding.inner, binding);
    join(binding.uri, binding, binding.outer);
  }

  private void join(String uri, @Nullable Binding inner, @Nullable Binding outer) {
    if (inner == null) {
      requireNonNull(byUri).put(uri, outer);
    } else {
      inner.outer = outer;
    }
    if (outer != null) {
      outer.inner = inner;
    }
  }
}
