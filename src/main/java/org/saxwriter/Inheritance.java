package org.saxwriter;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XmlSpace;
import org.xml.sax.Attributes;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.Attributes2Impl;
import org.xml.sax.helpers.AttributesImpl;

/**
 * What an element inherits from ancestors whose tags a filter has dropped: their namespace
 * declarations, {@code xml:lang}, {@code xml:space} and {@code xml:base}.
 */
final class Inheritance {
  private static final String BASE = "xml:base";
  private static final Set<String> INHERITED = Set.of("xml:lang", XmlSpace.NAME, BASE);

  /** A URI reference's scheme, authority, path and query. */
  private static final Pattern URI_PARTS =
      Pattern.compile("([^:/?#]+:)?(//[^/?#]*)?([^?#]*)(\\?[^#]*)?");

  private record Undo(int depth, Runnable step) {}

  private final Deque<Undo> undo = new ArrayDeque<>();

  /** The values, by the names of the attributes that would give them, such as {@code xmlns:p}. */
  private Map<String, String> values = new LinkedHashMap<>();

  /** Whether the producer gives declarations as attributes. It may report them as mappings too. */
  boolean hasXmlnsAttributes;

  Map<String, String> values() {
    return values;
  }

  /** Adds what a dropped element at this depth hands down. */
  void add(Map<String, String> mappings, Attributes atts, int depth) {
    mappings.forEach((prefix, uri) -> put(QualifiedNames.xmlns(prefix), uri, depth));
    for (int i = 0; i < atts.getLength(); i++) {
      String name = nameOf(atts, i);
      hasXmlnsAttributes |= QualifiedNames.isXmlns(name);
      if (QualifiedNames.isXmlns(name) || INHERITED.contains(name)) {
        put(name, name.equals(BASE) ? base(atts.getValue(i)) : atts.getValue(i), depth);
      }
    }
  }

  private static String nameOf(Attributes atts, int index) {
    return XMLConstants.XML_NS_URI.equals(atts.getURI(index))
        ? "xml:" + atts.getLocalName(index)
        : orEmpty(atts.getQName(index));
  }

  private void put(String name, String value, int depth) {
    String old = values.put(name, value);
    undo.push(new Undo(depth, () -> values.compute(name, (key, now) -> old)));
  }

  /** Notes an element that is passed on with all of this, so that its children need none of it. */
  void clear(int depth) {
    Map<String, String> old = values;
    if (!old.isEmpty()) {
      values = new LinkedHashMap<>();
      undo.push(new Undo(depth, () -> values = old));
    }
  }

  void endElement(int depth) {
    while (!undo.isEmpty() && undo.element().depth >= depth) {
      undo.pop().step.run();
    }
  }

  /**
   * An element's attributes with the inherited ones, and with the declarations if {@code
   * withXmlns}.
   */
  Attributes addTo(Attributes own, boolean withXmlns) {
    AttributesImpl all = null;
    for (Map.Entry<String, String> inherited : values.entrySet()) {
      String name = inherited.getKey();
      boolean isXmlns = QualifiedNames.isXmlns(name);
      if (isXmlns && (!withXmlns || own.getIndex(name) >= 0 || inherited.getValue().isEmpty())) {
        continue;
      }
      all =
          all != null
              ? all
              : own instanceof Attributes2 ? new Attributes2Impl(own) : new AttributesImpl(own);
      int index =
          IntStream.range(0, own.getLength())
              .filter(i -> nameOf(own, i).equals(name))
              .findAny()
              .orElse(-1);
      if (index < 0) {
        all.addAttribute(
            isXmlns ? "" : XMLConstants.XML_NS_URI,
            isXmlns ? "" : QualifiedNames.localName(name),
            name,
            "CDATA",
            inherited.getValue());
      } else if (name.equals(BASE)) {
        all.setValue(index, base(own.getValue(index)));
      }
    }
    return all != null ? all : own;
  }

  /**
   * The one reference that has the effect of the inherited base followed by another, by RFC 3986,
   * section 5.2. {@link java.net.URI} would not do: it refuses spaces, and resolves some references
   * wrongly.
   */
  private String base(String inner) {
    Matcher outer = URI_PARTS.matcher(values.getOrDefault(BASE, ""));
    Matcher own = URI_PARTS.matcher(inner);
    if (!outer.lookingAt() || !own.lookingAt() || own.group(1) != null) {
      return inner;
    }
    if (own.group(2) != null) {
      return orEmpty(outer.group(1)) + inner;
    }
    String start = orEmpty(outer.group(1)) + orEmpty(outer.group(2));
    String path = outer.group(3);
    if (own.group(3).isEmpty()) {
      return start + path + (own.group(4) == null ? orEmpty(outer.group(4)) : "") + inner;
    }
    boolean isFolder = path.matches("(.*/)?\\.\\.?") || (path.isEmpty() && outer.group(2) != null);
    String folder = isFolder ? path + '/' : path.substring(0, path.lastIndexOf('/') + 1);
    return start + (inner.startsWith("/") ? "" : folder) + inner;
  }
}
