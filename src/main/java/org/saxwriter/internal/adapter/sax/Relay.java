package org.saxwriter.internal.adapter.sax;

import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** Passes each event on, unless a subclass overrides it. */
public class Relay extends XMLFilterImpl implements FullHandler {
  /** Takes every event, and does nothing. */
  public static final FullHandler NOWHERE = new Nowhere();

  private static final class Nowhere extends DefaultHandler2 implements FullHandler {}

  /** The producer's locator, if it has given one. */
  protected @Nullable Locator sourceLocator;

  private LexicalHandler lexical;
  private DeclHandler declarations;

  /** Passes content events to its content handler, and has no use for declarations. */
  protected Relay(LexicalHandler lexical) {
    this.lexical = lexical;
    declarations = NOWHERE;
  }

  public Relay(FullHandler next) {
    this(next, next, next, next);
  }

  /** Passes each kind of event to a handler of its own. A null handler gets none. */
  public Relay(
      @Nullable ContentHandler content,
      @Nullable DTDHandler dtd,
      LexicalHandler lexical,
      DeclHandler declarations) {
    this.lexical = lexical;
    this.declarations = declarations;
    super.setContentHandler(content);
    super.setDTDHandler(dtd);
  }

  /** Changes who gets the content events and the lexical ones. */
  protected void sendTo(ContentHandler content, LexicalHandler lexical) {
    setContentHandler(content);
    this.lexical = lexical;
  }

  protected void setOtherHandlers(LexicalHandler lexical, DeclHandler declarations) {
    this.lexical = lexical;
    this.declarations = declarations;
  }

  /**
   * Changes who gets all the events. A handler of another kind than {@link FullHandler} may lack
   * some.
   */
  protected <H extends ContentHandler & LexicalHandler & DTDHandler> void sendTo(H next) {
    sendTo(next, next);
    setDTDHandler(next);
    declarations = next instanceof DeclHandler handler ? handler : NOWHERE;
  }

  @Override
  public void setDocumentLocator(@Nullable Locator locator) {
    sourceLocator = locator;
    super.setDocumentLocator(locator);
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    if (getContentHandler() != null) {
      getContentHandler().declaration(version, encoding, standalone);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    lexical.comment(ch, start, length);
  }

  @Override
  public void startCDATA() throws SAXException {
    lexical.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    lexical.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    lexical.startDTD(name, publicId, systemId);
  }

  @Override
  public void endDTD() throws SAXException {
    lexical.endDTD();
  }

  @Override
  public void startEntity(String name) throws SAXException {
    lexical.startEntity(name);
  }

  @Override
  public void endEntity(String name) throws SAXException {
    lexical.endEntity(name);
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    declarations.elementDecl(name, model);
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    declarations.attributeDecl(eName, aName, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    declarations.internalEntityDecl(name, value);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    declarations.externalEntityDecl(name, publicId, systemId);
  }
}
