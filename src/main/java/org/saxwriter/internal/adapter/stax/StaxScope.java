package org.saxwriter.internal.adapter.stax;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.xml.Refusal;

/**
 * The namespace context that a StAX caller sees. A prefix means what the innermost {@code
 * setPrefix} hint or written declaration says, or else what the root context says. A repairing
 * writer follows hints but does not report them, so that its callers do not take them for
 * declarations.
 */
final class StaxScope implements NamespaceContext {
  private final Serializer serializer;
  private final boolean repairing;

  private final PrefixHints hints = new PrefixHints();
  private @Nullable NamespaceContext root;

  /**
   * Hints that were set after {@code writeEmptyElement}, and that also hold for the elements after
   * it.
   */
  private final Map<String, String> forSiblings = new LinkedHashMap<>();

  /**
   * The prefixes of the hints that the caller has been told are bound. It may use them in values.
   */
  private final Set<String> reported = new LinkedHashSet<>();

  /**
   * The depth of an element inside which all those have their declarations, or zero if none has
   * been reported.
   */
  private int declaredDepth;

  /**
   * Whether an unbound prefix gives null, as in Woodstox, in place of {@code ""}. CXF tries ns1,
   * ns2 and so on until it gets null.
   */
  boolean givesNullForUnbound;

  StaxScope(Serializer serializer, boolean repairing) {
    this.serializer = serializer;
    this.repairing = repairing;
  }

  void setRoot(NamespaceContext context) {
    if (context != this) {
      root = context;
    }
  }

  void hint(String prefix, String uri) {
    hints.set(prefix, uri, serializer.depth());
  }

  /**
   * Keeps a hint that comes after {@code writeEmptyElement} for the next elements too, unless it
   * only repeats a declaration of the empty element.
   */
  void keepForSiblings(String prefix, String uri) {
    Bindings declared = serializer.scope();
    if (declared.depth(prefix) < serializer.depth() || !declared.uri(prefix).equals(uri)) {
      forSiblings.put(prefix, uri);
    }
  }

  /** Lets a declaration on the open tag overrule a hint. */
  void declared(String prefix, String uri) {
    if (hints.get(prefix) != null) {
      hint(prefix, uri);
    }
  }

  /** Whether a declaration would change nothing, neither here nor inside the root context. */
  boolean isRedundant(String prefix, String uri) {
    return serializer.scope().uri(prefix).equals(uri)
        && uri(prefix, false).equals(uri)
        && !serializer.takesPrefix(prefix);
  }

  /** Precedes the end of the innermost element. */
  void endElement() {
    if (hints.isEmpty()) {
      return;
    }
    hints.endElement(serializer.depth());
    if (!forSiblings.isEmpty()) {
      forSiblings.forEach((prefix, uri) -> hints.set(prefix, uri, serializer.depth() - 1));
      forSiblings.clear();
    }
  }

  /** The prefix for a name that was given by its URI alone, or null if none is bound. */
  @Nullable String choose(String uri, boolean mayBeDefault) {
    return find(uri, true, mayBeDefault ? prefix -> true : prefix -> !prefix.isEmpty());
  }

  @Override
  public @Nullable String getNamespaceURI(String prefix) {
    beforeAnswer(prefix, "prefix");
    String uri =
        switch (prefix) {
          case XML_NS_PREFIX -> XML_NS_URI;
          case XMLNS_ATTRIBUTE -> XMLNS_ATTRIBUTE_NS_URI;
          default -> uri(report(prefix), !repairing);
        };
    return givesNullForUnbound && uri.isEmpty() && !prefix.isEmpty() ? null : uri;
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    beforeAnswer(uri, "namespace URI");
    String prefix = find(uri, !repairing, any -> true);
    return prefix == null ? null : report(prefix);
  }

  @Override
  public Iterator<String> getPrefixes(String uri) {
    beforeAnswer(uri, "namespace URI");
    Set<String> all = new LinkedHashSet<>();
    find(
        uri,
        !repairing,
        prefix -> {
          all.add(report(prefix));
          return false;
        });
    return Collections.unmodifiableSet(all).iterator();
  }

  private String report(String prefix) {
    if (!repairing && hints.get(prefix) != null) {
      reported.add(prefix);
      declaredDepth = Integer.MAX_VALUE;
    }
    return prefix;
  }

  /** Precedes the end of a start tag, and declares the reported hints that the caller has not. */
  void declareReported() throws IOException {
    if (declaredDepth > 0 && serializer.isInTag() && serializer.depth() <= declaredDepth) {
      declareReported(serializer.depth());
    }
  }

  private void declareReported(int depth) throws IOException {
    declaredDepth = depth;
    reported.removeIf(prefix -> hints.get(prefix) == null);
    for (String prefix : reported) {
      String uri = uri(prefix, true);
      if (uri.isEmpty()
          || serializer.scope().uri(prefix).equals(uri)
          || serializer.scope().depth(prefix) == depth) {
        continue;
      }
      if (serializer.element(depth - 1).prefix.equals(prefix)) {
        // The element's own name decides here.
        declaredDepth = Integer.MAX_VALUE;
      } else {
        serializer.xmlns(prefix, uri, XmlnsOrigin.MAPPING);
      }
    }
  }

  private void beforeAnswer(@Nullable String argument, String meaning) {
    if (argument == null) {
      throw new IllegalArgumentException("The " + meaning + " is null");
    }
    // A repairing writer's caller may ask for the prefix that the open tag has been given.
    if (repairing && serializer.isInTag() && !serializer.hasFailed()) {
      try {
        serializer.bindNames();
      } catch (Refusal refusal) {
        // The call that completes the tag reports it.
      }
    }
  }

  private String uri(String prefix, boolean hinted) {
    String own = ownUri(prefix, hinted);
    return own != null ? own : root == null ? "" : orEmpty(root.getNamespaceURI(prefix));
  }

  /** The URI of a prefix, or null if that is for the root context to say. */
  private @Nullable String ownUri(String prefix, boolean hinted) {
    PrefixHints.Hint hint = hinted ? hints.get(prefix) : null;
    int declared = serializer.scope().depth(prefix);
    if (hint != null && hint.depth() >= declared) {
      return hint.uri();
    }
    return declared > 0 ? serializer.scope().uri(prefix) : null;
  }

  /** The first prefix of a URI that passes a test. */
  private @Nullable String find(String uri, boolean hinted, Predicate<String> test) {
    if (uri.equals(XML_NS_URI) || uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      String reserved = uri.equals(XML_NS_URI) ? XML_NS_PREFIX : XMLNS_ATTRIBUTE;
      return test.test(reserved) ? reserved : null;
    }
    if (uri("", hinted).equals(uri) && test.test("")) {
      return "";
    }
    if (uri.isEmpty()) {
      return null;
    }
    if (hints.isEmpty() && root == null) {
      return serializer.scope().prefix(uri, test);
    }
    Predicate<String> stands = prefix -> uri.equals(ownUri(prefix, hinted)) && test.test(prefix);
    String found = hinted ? hints.prefix(uri, stands) : null;
    if (found == null) {
      found = serializer.scope().prefix(uri, stands);
    }
    return found != null || root == null
        ? found
        : findIn(root, uri, p -> !p.isEmpty() && ownUri(p, hinted) == null && test.test(p));
  }

  /**
   * Finds a prefix in the root context. {@code getPrefixes} is tried last, because many contexts do
   * not implement it.
   */
  private static @Nullable String findIn(
      NamespaceContext context, String uri, Predicate<String> test) {
    String first = context.getPrefix(uri);
    if (first == null || test.test(first)) {
      return first;
    }
    for (Iterator<String> others = context.getPrefixes(uri); others != null && others.hasNext(); ) {
      String other = others.next();
      if (test.test(other)) {
        return other;
      }
    }
    return null;
  }
}
