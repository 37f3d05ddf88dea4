package org.saxwriter;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Locator2;

/**
 * Cuts out the outermost elements that pass a test, with their content. They go to a handler, or
 * are dropped.
 */
final class CuttingFilter extends SelectingFilter {
  private final Subtree.@Nullable Handler each;

  /** The depth of the element that is being cut out, or zero. */
  private int cutDepth;

  /** That element, unless it is dropped, and the prefixes that it declares itself. */
  private @Nullable Subtree subtree;

  private Set<String> ownPrefixes = Set.of();

  private @Nullable Locator locator;
  private boolean isXml11;

  /** What the DOCTYPE and the root tell. It does not change after the root's start. */
  private Prose prose = new Prose();

  CuttingFilter(
      @Nullable XMLReader parent,
      BiPredicate<QName, Attributes> test,
      Subtree.@Nullable Handler each) {
    super(parent, test);
    this.each = each;
  }

  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    try {
      super.parse(input);
    } finally {
      forget();
    }
  }

  @Override
  void forget() {
    super.forget();
    isXml11 = false;
    prose = new Prose();
    endCut();
  }

  private void endCut() {
    cutDepth = 0;
    subtree = null;
    divert(null);
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
    super.setDocumentLocator(given);
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    isXml11 = "1.1".equals(version);
    super.declaration(version, encoding, standalone);
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    prose.noteDoctype(publicId);
    super.startDTD(name, publicId, systemId);
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    prose.declare(name, model);
    super.elementDecl(name, model);
  }

  @Override
  void start(String uri, String localName, String qName, Attributes atts) throws SAXException {
    if (depth == 1) {
      QName root = nameOf(uri, localName, qName);
      prose.noteRoot(root.getNamespaceURI(), root.getLocalPart());
    }
    if (cutDepth > 0 || !passesTest(uri, localName, qName, atts)) {
      if (cutDepth == 0 && each != null) {
        handDown(atts);
      }
      passStart(uri, localName, qName, atts);
      return;
    }
    cutDepth = depth;
    if (each == null) {
      divert(Relay.NOWHERE);
      return;
    }
    isXml11 |= locator instanceof Locator2 versioned && "1.1".equals(versioned.getXMLVersion());
    EventRecording events = new EventRecording(Relay.NOWHERE);
    subtree =
        new Subtree(nameOf(uri, localName, qName), withInherited(atts), events, isXml11, prose);
    divert(events);
    ownPrefixes = new LinkedHashSet<>(passHeir(uri, localName, qName, atts, true));
  }

  @Override
  boolean end(String uri, String localName, String qName) throws SAXException {
    passEnd(uri, localName, qName);
    if (depth != cutDepth) {
      return true;
    }
    Subtree whole = subtree;
    endMappings(ownPrefixes);
    endCut();
    try {
      if (each != null && whole != null && !hasFailed()) {
        each.accept(whole);
      }
    } catch (IOException e) {
      noteFailure(e);
      throw new SAXException(e);
    } catch (SAXException | RuntimeException e) {
      noteFailure(e);
      throw e;
    }
    return false;
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    if (subtree != null && !XmlChars.PREDEFINED.containsKey(name)) {
      subtree.unreadEntity = name;
    }
    super.skippedEntity(name);
  }

  /** Without the DOCTYPE, the bounds of entities mean nothing in a record. */
  @Override
  public void startEntity(String name) throws SAXException {
    if (cutDepth == 0) {
      super.startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    if (cutDepth == 0) {
      super.endEntity(name);
    }
  }
}
