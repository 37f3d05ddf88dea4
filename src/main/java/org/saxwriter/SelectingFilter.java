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
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/**
 * A filter that takes some elements out of a document. An element that loses its ancestors is given
 * their {@link Inheritance}.
 */
abstract class SelectingFilter extends LexicalFilter {
  /** The prefixes that an open element has been given from its lost ancestors. */
  private record Inherited(int depth, Set<String> prefixes) {}

  private final BiPredicate<QName, Attributes> test;

  /** The mappings that have been reported for the next element. */
  private final Map<String, String> mappings = new LinkedHashMap<>();

  private final Deque<Inherited> inherited = new ArrayDeque<>();
  private Inheritance inheritance = new Inheritance();

  /** Whether the producer reports mappings. If not, it declares namespaces by attributes. */
  private boolean reportsMappings;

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
    inheritance = new Inheritance();
    reportsMappings = false;
  }

  static QName nameOf(String uri, String localName, String qName) {
    // A producer that knows no namespaces gives no local name, or the whole qName in its place.
    String given = orEmpty(localName).isEmpty() ? orEmpty(qName) : localName;
    return new QName(uri, QualifiedNames.localName(given), QualifiedNames.prefix(orEmpty(qName)));
  }

  final boolean passesTest(String uri, String localName, String qName, Attributes atts) {
    return test.test(nameOf(uri, localName, qName), atts);
  }

  /** Passes a start tag on as it came. */
  final void passStart(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    startMappings(mappings);
    super.startElement(uri, localName, qName, atts);
  }

  /** Notes a start tag that some of its descendants will lose. */
  final void handDown(Attributes atts) {
    inheritance.add(mappings, atts, depth);
  }

  /**
   * Passes a start tag on with what it inherits, and returns the prefixes that it declares itself.
   * An element that has lost all its ancestors {@code isRoot}.
   */
  final Set<String> passHeir(
      String uri, String localName, String qName, Attributes atts, boolean isRoot)
      throws SAXException {
    Map<String, String> lost = new LinkedHashMap<>();
    inheritance
        .values()
        .forEach(
            (name, value) -> {
              String prefix = QualifiedNames.declaredPrefix(name);
              if (prefix != null
                  && (reportsMappings || value.isEmpty())
                  && !(isRoot && value.isEmpty())
                  && !mappings.containsKey(prefix)) {
                lost.put(prefix, value);
              }
            });
    boolean hasDefault =
        mappings.containsKey("")
            || atts.getIndex("xmlns") >= 0
            || !inheritance.values().getOrDefault("xmlns", "").isEmpty();
    if (isRoot && !hasDefault && (orEmpty(qName).contains(":") || orEmpty(localName).isEmpty())) {
      // A new parent may have a default namespace, which would change a value such as type="T".
      lost.put("", "");
    }
    if (!lost.isEmpty()) {
      inherited.push(new Inherited(depth, lost.keySet()));
      startMappings(lost);
    }
    passStart(uri, localName, qName, inheritance.addTo(atts, inheritance.hasXmlnsAttributes));
    inheritance.clear(depth);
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
    reportsMappings = true;
    mappings.put(orEmpty(prefix), orEmpty(uri));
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
    start(uri, localName, qName, atts != null ? atts : new AttributesImpl());
    mappings.clear();
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    droppedEnd = !end(uri, localName, qName);
    inheritance.endElement(depth--);
  }

  final Attributes withInherited(Attributes atts) {
    return inheritance.addTo(atts, false);
  }
}
