package org.saxwriter;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FilterWatcher;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Nesting;
import org.saxwriter.internal.adapter.sax.ParentHandlers;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.Relay;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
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
 * If they are not set, the content handler gets the events that it takes.
 *
 * <p>If an earlier filter does not handle lexical events and drops an element, the lexical events
 * inside that element are left out too.
 */
public class LexicalFilter extends XMLFilterImpl implements LexicalHandler, DeclHandler {
  private static final FullHandler NO_HANDLER = Relay.NOWHERE;

  // The downstream handlers that have been set.
  private @Nullable ContentHandler contentHandler;
  private @Nullable DTDHandler dtdHandler;
  private LexicalHandler lexicalHandler = NO_HANDLER;
  private DeclHandler declHandler = NO_HANDLER;

  /** Gets all events in place of those handlers, unless it is null. */
  private @Nullable FullHandler diversion;

  // Who gets the events now. The superclass has the other two.
  private LexicalHandler lexicalTarget = NO_HANDLER;
  private DeclHandler declTarget = NO_HANDLER;

  private @Nullable FilterWatcher watcher;

  /** The first failure of the running parse. A parent may only report it, or swallow it. */
  private @Nullable Exception failure;

  /** The handlers of the parent, while it parses for this filter. */
  private @Nullable ParentHandlers borrowed;

  /** Makes a filter that parses with a {@link SafeParser}, unless it is given a parent. */
  public LexicalFilter() {}

  /**
   * Makes a filter for what a reader parses.
   *
   * @param parent the source of events, or null for a {@link SafeParser}
   */
  public LexicalFilter(@Nullable XMLReader parent) {
    super(parent);
  }

  /**
   * Makes a filter that drops some elements, with all that is in them.
   *
   * @param parent the source of events, or null for a {@link SafeParser}
   * @param test is given an element's name and attributes, and says whether to drop it
   * @return the filter
   */
  public static LexicalFilter dropping(
      @Nullable XMLReader parent, BiPredicate<QName, Attributes> test) {
    return new CuttingFilter(parent, test, null);
  }

  /**
   * Makes a filter that takes the records out of a large document, one at a time. Each outermost
   * element that passes the test goes to {@code each}, and everything else is passed on. Memory
   * follows the largest record.
   *
   * <pre>{@code
   * LexicalFilter.splitting(parser, (name, atts) -> name.getLocalPart().equals("order"), order ->
   *     SafeFile.write(Path.of(Long.parseLong(order.attributes().getValue("id")) + ".xml"),
   *         out -> order.sendTo(new XMLWriter(out)))).parse(source);
   * }</pre>
   *
   * @param parent the source of events, or null for a {@link SafeParser}
   * @param test is given an element's name and attributes, and says whether it is a record
   * @param each gets each record once it has ended; {@code parse} throws what it throws
   * @return the filter
   * @since 1.2
   */
  public static LexicalFilter splitting(
      @Nullable XMLReader parent, BiPredicate<QName, Attributes> test, Subtree.Handler each) {
    return new CuttingFilter(parent, test, requireNonNull(each, "each"));
  }

  /**
   * Makes a filter that drops the tags of some elements, and keeps their content. Their namespace
   * mappings, {@code xml:lang}, {@code xml:space} and {@code xml:base} go to each child element, so
   * that a value such as {@code xsi:type="t:K"} keeps its meaning. Every element is tested, at any
   * depth, also inside one that has passed.
   *
   * @param parent the source of events, or null for a {@link SafeParser}
   * @param test is given an element's name and attributes, and says whether to drop its tags
   * @return the filter
   * @since 1.2
   */
  public static LexicalFilter unwrapping(
      @Nullable XMLReader parent, BiPredicate<QName, Attributes> test) {
    return new UnwrappingFilter(parent, test);
  }

  /**
   * Parses with the parent, and takes all the events that it has. If this filter has no entity
   * resolver or error handler, the parent's stays in force. Afterwards the parent has its own
   * handlers again, except for its content handler. A fatal error, or the failure of a writer
   * further on, is thrown even if the parent returns normally.
   */
  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    XMLReader parent = parentOrSafeParser();
    ParentHandlers handlers = new ParentHandlers(this);
    FilterWatcher around = FilterWatcher.around(parent, this, nesting());
    borrowed = handlers;
    watcher = around;
    failure = null;
    // Without this, a writer would get the DTD's identifiers as absolute paths.
    ParentSetup.DtdAsWritten features =
        contentHandler instanceof XMLWriter ? new ParentSetup.DtdAsWritten(parent) : null;
    try {
      parent.parse(input);
    } catch (SAXException e) {
      // A parser lets only a SAXException through, so a handler's IOException comes wrapped.
      if (!(failure instanceof IOException)) {
        throw e;
      }
    } finally {
      borrowed = null;
      watcher = null;
      if (around != null) {
        around.end();
      }
      if (features != null) {
        features.undo();
      }
      handlers.giveBack();
    }
    checkNoFailure();
  }

  /** Throws what has failed here or in a writer further on, although the parent has returned. */
  private void checkNoFailure() throws SAXException, IOException {
    if (failure instanceof IOException e) {
      throw e;
    } else if (failure instanceof RuntimeException e) {
      throw e;
    } else if (failure instanceof SAXException e) {
      throw e;
    }
    for (Object next = this;
        next instanceof XMLFilterImpl filter;
        next = filter.getContentHandler()) {
      if (next instanceof XMLWriter writer && writer.getFailure().isPresent()) {
        throw writer.getFailure().get();
      }
    }
  }

  /** Notes a failure, which the parse then throws. */
  final void noteFailure(Exception e) {
    failure = failure == null ? e : failure;
  }

  /** Whether the running parse has failed, and the parent has gone on regardless. */
  final boolean hasFailed() {
    return borrowed != null && failure != null;
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    noteFailure(e);
    super.fatalError(e);
  }

  /** Is called at the first events of a document. */
  final void beginEvents() {
    if (borrowed != null) {
      borrowed.begin();
    }
    if (watcher != null) {
      watcher.begin();
    }
  }

  /** The parent, which becomes a {@link SafeParser} if there is none. */
  final XMLReader parentOrSafeParser() {
    if (getParent() == null) {
      setParent(SafeParser.create());
    }
    return getParent();
  }

  /** The elements that have arrived and are open, if this filter knows them anyway. */
  @Nullable Nesting nesting() {
    return null;
  }

  /** Sends all events to one handler, or for null to the downstream handlers again. */
  final void divert(@Nullable FullHandler other) {
    diversion = other;
    super.setContentHandler(other != null ? other : contentHandler);
    super.setDTDHandler(other != null ? other : dtdTarget());
    lexicalTarget = other != null ? other : orContentHandler(lexicalHandler, LexicalHandler.class);
    declTarget = other != null ? other : orContentHandler(declHandler, DeclHandler.class);
  }

  /**
   * The handler that has been named for some events, or else the content handler if it takes them.
   */
  private <H> H orContentHandler(H named, Class<H> kind) {
    return named == NO_HANDLER && kind.isInstance(contentHandler)
        ? kind.cast(contentHandler)
        : named;
  }

  /** A content handler that takes the DTD's declarations needs its notations too. */
  private @Nullable DTDHandler dtdTarget() {
    return dtdHandler == null
            && contentHandler instanceof DeclHandler
            && contentHandler instanceof DTDHandler both
        ? both
        : dtdHandler;
  }

  /** The downstream handlers as one, or null if there are none. */
  final @Nullable FullHandler downstream() {
    boolean hasNone =
        contentHandler == null
            && dtdHandler == null
            && lexicalHandler == NO_HANDLER
            && declHandler == NO_HANDLER;
    return hasNone ? null : new Relay(contentHandler, dtdTarget(), lexicalTarget, declTarget);
  }

  @Override
  public void setContentHandler(@Nullable ContentHandler handler) {
    contentHandler = handler;
    divert(diversion);
  }

  @Override
  public @Nullable ContentHandler getContentHandler() {
    return contentHandler;
  }

  @Override
  public void setDTDHandler(@Nullable DTDHandler handler) {
    dtdHandler = handler;
    divert(diversion);
  }

  @Override
  public @Nullable DTDHandler getDTDHandler() {
    return dtdHandler;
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
    divert(diversion);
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
    ContentHandler next = diversion != null ? diversion : getContentHandler();
    if (next != null) {
      next.declaration(version, encoding, standalone);
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    lexicalTarget.comment(ch, start, length);
  }

  @Override
  public void startCDATA() throws SAXException {
    lexicalTarget.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    lexicalTarget.endCDATA();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    lexicalTarget.startDTD(name, publicId, systemId);
  }

  @Override
  public void endDTD() throws SAXException {
    lexicalTarget.endDTD();
  }

  @Override
  public void startEntity(String name) throws SAXException {
    lexicalTarget.startEntity(name);
  }

  @Override
  public void endEntity(String name) throws SAXException {
    lexicalTarget.endEntity(name);
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    declTarget.elementDecl(name, model);
  }

  @Override
  public void attributeDecl(
      String eName, String aName, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    declTarget.attributeDecl(eName, aName, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    declTarget.internalEntityDecl(name, value);
  }

  @Override
  public void externalEntityDecl(String name, @Nullable String publicId, String systemId)
      throws SAXException {
    declTarget.externalEntityDecl(name, publicId, systemId);
  }
}
