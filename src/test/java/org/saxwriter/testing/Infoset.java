package org.saxwriter.testing;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** What a document says, as a list that is equal for two documents if nothing was lost. */
public final class Infoset extends DefaultHandler2 {
  /** How much is compared. */
  public enum Detail {
    /** Names by URI and local name, text, comments and processing instructions. */
    DATA,
    /** Prefixes and the namespaces in scope too. */
    BINDINGS,
    /** The DOCTYPE and its declarations too. */
    WHOLE
  }

  private final Detail detail;
  private final List<String> items = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private final Deque<Map<String, String>> scopes = new ArrayDeque<>(List.of(Map.of()));
  private final Map<String, String> mappings = new TreeMap<>();
  private boolean inDtd;

  public Infoset(Detail detail) {
    this.detail = detail;
  }

  public static List<String> of(InputSource source, Detail detail)
      throws SAXException, IOException {
    return of(Parse.XERCES.reader(), source, detail);
  }

  public static List<String> of(XMLReader reader, InputSource source, Detail detail)
      throws SAXException, IOException {
    Infoset infoset = new Infoset(detail);
    reader.setFeature("http://xml.org/sax/features/resolve-dtd-uris", false);
    reader.setContentHandler(infoset);
    reader.setDTDHandler(infoset);
    reader.setProperty(Parse.LEXICAL_HANDLER, infoset);
    reader.setProperty(Parse.DECLARATION_HANDLER, infoset);
    reader.parse(source);
    return infoset.items();
  }

  public static List<String> data(String xml) throws SAXException, IOException {
    return of(Parse.source(xml), Detail.DATA);
  }

  public List<String> items() {
    return items;
  }

  private void add(String item) {
    if (!text.isEmpty()) {
      items.add("text " + text);
      text.setLength(0);
    }
    if (!inDtd || detail == Detail.WHOLE) {
      items.add(item);
    }
  }

  private void add(String kind, String... parts) {
    add(kind + " " + Arrays.toString(parts));
  }

  private String name(String uri, String localName, String qName) {
    return "{" + uri + "}" + (detail == Detail.DATA ? localName : qName);
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    mappings.put(prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts) {
    Map<String, String> scope = scopes.peek();
    if (!mappings.isEmpty()) {
      scope = new TreeMap<>(scope);
      scope.putAll(mappings);
      scope.values().removeIf(String::isEmpty);
      scope.remove("xml");
      mappings.clear();
    }
    scopes.push(scope);
    Map<String, String> attributes = new TreeMap<>();
    for (int i = 0; i < atts.getLength(); i++) {
      if (!atts.getQName(i).equals("xmlns") && !atts.getQName(i).startsWith("xmlns:")) {
        attributes.put(
            name(atts.getURI(i), atts.getLocalName(i), atts.getQName(i)), atts.getValue(i));
      }
    }
    add(
        "start "
            + name(uri, localName, qName)
            + " "
            + attributes
            + (detail == Detail.DATA ? "" : " " + scope));
  }

  @Override
  public void endElement(String uri, String localName, String qName) {
    scopes.pop();
    add("end");
  }

  @Override
  public void characters(char[] ch, int start, int length) {
    text.append(ch, start, length);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) {
    text.append(ch, start, length);
  }

  @Override
  public void comment(char[] ch, int start, int length) {
    add("comment", new String(ch, start, length));
  }

  @Override
  public void processingInstruction(String target, String data) {
    add("pi", target, data);
  }

  @Override
  public void skippedEntity(String name) {
    if (!name.equals("[dtd]") && !name.startsWith("%")) {
      add("reference", name);
    }
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) {
    inDtd = true;
    add("doctype", name, publicId, systemId);
  }

  @Override
  public void endDTD() {
    inDtd = false;
  }

  @Override
  public void elementDecl(String name, String model) {
    add("element", name, model);
  }

  @Override
  public void attributeDecl(String element, String name, String type, String mode, String value) {
    add("attlist", element, name, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    add("entity", name, value);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    add("external", name, publicId, systemId);
  }

  @Override
  public void unparsedEntityDecl(String name, String publicId, String systemId, String notation) {
    add("unparsed", name, publicId, systemId, notation);
  }

  @Override
  public void notationDecl(String name, String publicId, String systemId) {
    add("notation", name, publicId, systemId);
  }
}
