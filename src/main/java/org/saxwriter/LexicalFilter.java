package org.saxwriter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FilterWatcher;
import org.saxwriter.internal.adapter.sax.Nesting;
import org.saxwriter.internal.adapter.sax.ParentHandlers;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A filter that sees every event. {@link XMLFilterImpl} passes on content, and lets comments, CDATA
 * sections and the DTD go around it. Here those pass through methods too, which a subclass can
 * override:
 *
 * <pre>{@code
 * XMLReader withoutComments = new LexicalFilter(parser) {
 *   @Override
 *   public void comment(char[] ch, int start, int length) {}
 * };
 * new XMLWriter(withoutComments, out).parse(source);
 * }</pre>
 *
 * <p>As with a parser, the properties {@code lexical-handler} and {@code declaration-handler} name
 * the handlers that get those events. A writer or filter that has this one as its parent sets them.
 *
 * <p>If an earlier filter does not handle lexical events and drops an element, the lexical events
 * inside that element are left out too.
 */
public class LexicalFilter extends XMLFilterImpl implements LexicalHandler, DeclHandler {
  private static final DefaultHandler2 NO_HANDLER = new DefaultHandler2();
  private LexicalHandler lexicalHandler = NO_HANDLER;
  private DeclHandler declHandler = NO_HANDLER;

  private @Nullable FilterWatcher watcher;

  /** Whether a parse has ended, and none is running. */
  private boolean isAfterParse;

  /**
   * The parent's handlers, if this filter has taken their place because the parent parsed again by
   * itself.
   */
  private @Nullable ParentHandlers borrowed;

  /** Makes a filter that has no parent yet. */
  public LexicalFilter() {}

  /**
   * Makes a filter for what a reader parses.
   *
   * @param parent the source of events
   */
  public LexicalFilter(@Nullable XMLReader parent) {
    super(parent);
  }

  /**
   * Makes a filter that drops some elements, with all that is in them.
   *
   * @param parent the source of events
   * @param test is given an element's name and attributes, and says whether to drop it
   * @return the filter
   */
  public static LexicalFilter dropping(XMLReader parent, BiPredicate<QName, Attributes> test) {
    return new DroppingFilter(parent, requireNonNull(test, "test"));
  }

  /**
   * Parses with the parent, and takes all the events that it has. If this filter has no entity
   * resolver or error handler, the parent's stays in force. Afterwards the parent has its own
   * handlers again, except for its content handler.
   */
  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    XMLReader parent = requireParent();
    if (borrowed != null) {
      borrowed.giveBack();
      borrowed = null;
    }
    isAfterParse = false;
    ParentHandlers handlers = ParentHandlers.forParse(this);

    FilterWatcher around = FilterWatcher.around(parent, this, nesting());
    watcher = around;
    try {
      parent.parse(input);
    } finally {
      watcher = null;
      if (around != null) {
        around.end();
      }
      handlers.giveBack();
      isAfterParse = true;
    }
  }

  /**
   * Is called at the first events of a document, which may be one that the parent parses again by
   * itself.
   */
  final void beginEvents() {
    if (watcher != null) {
      watcher.begin();
    } else if (borrowed == null && isAfterParse && getParent() != null) {
      borrowed = ParentHandlers.whileContentHandler(this);
    }
  }

  XMLReader requireParent() {
    return requireNonNull(getParent(), "There is no parent reader to parse with");
  }

  /** The elements that have arrived and are open, if this filter knows them anyway. */
  @Nullable Nesting nesting() {
    return null;
  }

  /** Sets a property of the parent. The two handler properties name the downstream handlers. */
  @Override
  public void setProperty(String name, @Nullable Object value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    switch (name) {
      case ParentSetup.LEXICAL_HANDLER -> lexicalHandler = handler(value, LexicalHandler.class);
      case ParentSetup.DECLARATION_HANDLER -> declHandler = handler(value, DeclHandler.class);
      default -> super.setProperty(name, value);
    }
  }

  private <T> T handler(@Nullable Object value, Class<T> type) throws SAXNotSupportedException {
    if (value != null && !type.isInstance(value)) {
      throw new SAXNotSupportedException("The handler must be a " + type.getSimpleName());
    }
    // The filter gets these events anyway, and would pass them to itself without end.
    return type.cast(value == null || value == this ? NO_HANDLER : value);
  }

  @Override
  public @Nullable Object getProperty(String name)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    return switch (name) {
      case ParentSetup.LEXICAL_HANDLER -> lexicalHandler == NO_HANDLER ? null : lexicalHandler;
      case ParentSetup.DECLARATION_HANDLER -> declHandler == NO_HANDLER ? null : declHandler;
      default -> super.getProperty(name);
    };
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    beginEvents();
    super.setDocumentLocator(locator);
  }

  @Override
  public void startDocument() throws SAXException {
    beginEvents();
    super.startDocument();
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    ContentHandler next = getContentHandler();
    if (next != null) {
      next.declaration(version, encoding, standalone);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    lexicalHandler.comment(ch, start, length);
  }

  @Override
  public void startCDATA() throws SAXException {
    lexicalHandler.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    lexicalHandler.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    lexicalHandler.startDTD(name, publicId, systemId);
  }

  @Override
  public void endDTD() throws SAXException {
    lexicalHandler.endDTD();
  }

  @Override
  public void startEntity(String name) throws SAXException {
    lexicalHandler.startEntity(name);
  }

  @Override
  public void endEntity(String name) throws SAXException {
    lexicalHandler.endEntity(name);
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    declHandler.elementDecl(name, model);
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    declHandler.attributeDecl(eName, aName, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    declHandler.internalEntityDecl(name, value);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    declHandler.externalEntityDecl(name, publicId, systemId);
  }
}
