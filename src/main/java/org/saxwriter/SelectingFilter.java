package org.saxwriter;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/**
 * A filter that takes some elements out of a document. It tracks the namespace mappings, so that an
 * element which loses its ancestors can be given theirs.
 */
abstract class SelectingFilter extends LexicalFilter {
  /** The prefixes that an open element has been given from its lost ancestors. */
  private record Inherited(int depth, Set<String> prefixes) {}

  private final BiPredicate<QName, Attributes> test;

  /** The mappings that have been reported for the next element. */
  private final Map<String, String> mappings = new LinkedHashMap<>();

  private final Deque<Inherited> inherited = new ArrayDeque<>();
  private Bindings scope = new Bindings();

  /** How many of the source's elements are open. */
  int depth;

  /** Whether the last end tag was dropped, and so the ends of its mappings are. */
  private boolean droppedEnd;

  SelectingFilter(@Nullable XMLReader parent, BiPredicate<QName, Attributes> test) {
    super(parent);
    this.test = requireNonNull(test, "test");
  }

  /** Deals with a start tag, which counts in {@link #depth}. */
  abstract void start(String uri, String localName, String qName, Attributes atts)
      throws SAXException;

  /** Deals with an end tag, and returns whether the ends of its mappings are to be passed on. */
  abstract boolean end(String uri, String localName, String qName) throws SAXException;

  /** Forgets a document that may have broken off. */
  void forget() {
    depth = 0;
    mappings.clear();
    inherited.clear();
    scope = new Bindings();
  }

  static QName nameOf(String uri, String localName, String qName) {
    return localName.isEmpty()
        ? new QName(uri, qName)
        : new QName(uri, localName, QualifiedNames.prefix(orEmpty(qName)));
  }

  final boolean passesTest(String uri, String localName, String qName, Attributes atts) {
    return test.test(nameOf(uri, localName, qName), atts);
  }

  /**
   * Passes a start tag on, with its own mappings and those of its ancestors below a depth. Returns
   * the prefixes of its own.
   */
  final Set<String> passStart(
      String uri, String localName, String qName, Attributes atts, int keptDepth)
      throws SAXException {
    Map<String, String> lost =
        keptDepth == depth - 1 ? Map.of() : scope.declaredBetween(keptDepth, depth);
    Attributes passed = atts;
    if (!lost.isEmpty() && localName.isEmpty()) {
      // A producer that knows no namespaces declares them by attributes.
      AttributesImpl more = new AttributesImpl(atts);
      lost.forEach(
          (prefix, value) ->
              more.addAttribute("", "", QualifiedNames.xmlns(prefix), "CDATA", value));
      passed = more;
    } else if (!lost.isEmpty()) {
      inherited.push(new Inherited(depth, lost.keySet()));
      startMappings(lost);
    }
    startMappings(mappings);
    super.startElement(uri, localName, qName, passed);
    return mappings.keySet();
  }

  private void startMappings(Map<String, String> started) throws SAXException {
    for (Map.Entry<String, String> mapping : started.entrySet()) {
      super.startPrefixMapping(mapping.getKey(), mapping.getValue());
    }
  }

  final void passEnd(String uri, String localName, String qName) throws SAXException {
    super.endElement(uri, localName, qName);
    if (!inherited.isEmpty() && inherited.element().depth == depth) {
      endMappings(inherited.pop().prefixes);
    }
  }

  final void endMappings(Set<String> prefixes) throws SAXException {
    for (String prefix : prefixes) {
      super.endPrefixMapping(prefix);
    }
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    forget();
    super.setDocumentLocator(locator);
  }

  @Override
  public void startDocument() throws SAXException {
    forget();
    super.startDocument();
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    mappings.put(prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    if (!droppedEnd) {
      super.endPrefixMapping(prefix);
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    depth++;
    mappings.forEach((prefix, value) -> scope.push(orEmpty(prefix), orEmpty(value), depth));
    for (int i = 0; atts != null && i < atts.getLength(); i++) {
      scope.pushIfXmlns(orEmpty(atts.getQName(i)), atts.getValue(i), depth);
    }
    start(uri, localName, qName, atts);
    mappings.clear();
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    droppedEnd = !end(uri, localName, qName);
    scope.endElement(Math.max(1, depth--));
  }
}
