package org.saxwriter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saxwriter.core.DtdParser;
import org.saxwriter.output.Refusal;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Turns an internal subset, which DOM has only as text, into events that can be checked. */
final class InternalSubset extends DefaultHandler2 {
  private static final String LITERAL = "\"[^\"]*\"|'[^']*'";

  /** An entity's value as group 1, or something else that could be mistaken for one. */
  private static final Pattern ENTITY_VALUE =
      Pattern.compile(
          "(?s)(<!ENTITY\\s+(?:%\\s+)?\\S+\\s+(?:"
              + LITERAL
              + "))|<!--.*?-->|<\\?.*?\\?>|"
              + LITERAL);

  private final DefaultHandler2 out;

  private InternalSubset(DefaultHandler2 out) {
    this.out = out;
  }

  static void send(String subset, boolean xml11, DefaultHandler2 out) throws SAXException {
    try {
      DtdParser.parse(
          xml11 ? "<?xml version='1.1'?>" : "", true, protect(subset), "", new InternalSubset(out));
    } catch (SAXParseException e) {
      throw new Refusal(
          "the internal subset " + Refusal.quote(subset),
          "it is not well-formed: " + e.getMessage());
    }
  }

  /**
   * The JDK's parser drops a supplementary character in an entity value, unless it is a reference.
   */
  private static String protect(String subset) {
    return ENTITY_VALUE
        .matcher(subset)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1) == null ? match.group() : withReferences(match.group())));
  }

  private static String withReferences(String declaration) {
    return declaration
        .codePoints()
        .mapToObj(c -> Character.isBmpCodePoint(c) ? Character.toString(c) : "&#" + c + ";")
        .collect(Collectors.joining());
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    out.comment(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    out.processingInstruction(target, data);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    out.startEntity(name);
  }

  @Override
  public void endEntity(String name) throws SAXException {
    out.endEntity(name);
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    out.skippedEntity(name);
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    out.elementDecl(name, model);
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    out.attributeDecl(eName, aName, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    out.internalEntityDecl(name, value);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    out.externalEntityDecl(name, publicId, systemId);
  }

  @Override
  public void notationDecl(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    out.notationDecl(name, publicId, systemId);
  }

  @Override
  public void unparsedEntityDecl(
      String name, @Nullable String publicId, String systemId, String notationName)
      throws SAXException {
    out.unparsedEntityDecl(name, publicId, systemId, notationName);
  }
}
