package org.saxwriter.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.saxwriter.internal.adapter.sax.ParentSetup.DECLARATION_HANDLER;
import static org.saxwriter.internal.adapter.sax.ParentSetup.LEXICAL_HANDLER;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.CharConversionException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;

/** The JDK's parser, with what it would lose either restored or refused. */
public final class SafeReader extends Relay {
  private static final Pattern UNDECLARED =
      Pattern.compile("The entity \"(.+)\" was referenced, but not declared\\.");

  /** The features that would have the parser open other files. They are always off. */
  private static final Pattern OPENS_FILES =
      Pattern.compile(
          ".*/(external-(general|parameter)-entities|load-external-dtd|validation(/.*)?|xinclude)");

  private final XMLReader parser = JdkParser.readerThatReportsUndeclared();
  private @Nullable LexicalHandler lexicalHandler;
  private @Nullable DeclHandler declarationHandler;
  private InputWatcher input = new InputWatcher(parser);
  private @Nullable SourceText text;
  private boolean isXml11;
  private DtdDefaults defaults = new DtdDefaults();

  /**
   * The entity that the parser has just called undeclared. If no skipped entity follows, it was in
   * a value.
   */
  private @Nullable String undeclared;

  public SafeReader() {
    super(null, null, NOWHERE, NOWHERE);
    parser.setContentHandler(this);
    parser.setDTDHandler(this);
    parser.setErrorHandler(this);
    ParentSetup.set(parser, LEXICAL_HANDLER, this);
    ParentSetup.set(parser, DECLARATION_HANDLER, this);
  }

  @Override
  public void parse(InputSource source) throws SAXException, IOException {
    isXml11 = false;
    defaults = new DtdDefaults();
    undeclared = null;
    input = new InputWatcher(parser);
    try (InputStream bytes = source.getCharacterStream() == null ? open(source) : null) {
      Charset known =
          bytes == null || source.getEncoding() == null
              ? null
              : Charset.forName(source.getEncoding());
      text = bytes == null ? null : new SourceText(bytes, "The input", SourceEncoding.HEAD, known);
      parser.parse(watched(source));
    } catch (FileFailure failure) {
      if (failure.getCause() instanceof IOException cause) {
        throw cause;
      }
      fatalError(
          new SAXParseException(
              failure.reason,
              source.getPublicId(),
              source.getSystemId(),
              failure.line,
              failure.column));
    }
  }

  /** The parser decodes UTF-8 itself, since it does that strictly and faster than a Reader. */
  private InputSource watched(InputSource source) {
    InputSource watched = new InputSource(source.getSystemId());
    watched.setPublicId(source.getPublicId());
    watched.setEncoding(text == null ? source.getEncoding() : text.encoding().charset().name());
    if (text != null && text.encoding().charset().equals(UTF_8)) {
      watched.setByteStream(input.watch(text.bytes()));
    } else {
      watched.setCharacterStream(input.watch(text == null ? source.getCharacterStream() : text));
    }
    return watched;
  }

  /** A system identifier is a URL, or else the name of a file. */
  private static InputStream open(InputSource source) throws IOException {
    if (source.getByteStream() != null) {
      return source.getByteStream();
    }
    String id =
        requireNonNull(
            source.getSystemId(), "The InputSource has no stream and no system identifier");
    return id.matches("[A-Za-z][\\w+.-]+:.*/.*")
        ? new URL(id).openStream()
        : new FileInputStream(id);
  }

  private void refuse(String cause) throws SAXException {
    fatalError(new SAXParseException(cause, sourceLocator));
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    if (defaults.mayBeIncomplete()
        && UNDECLARED.matcher(String.valueOf(e.getMessage())).matches()) {
      // The parser forgets that a parameter entity which it has not read may declare this one.
      error(e);
      return;
    }
    String cause = String.valueOf(e.getMessage());
    if (text != null) {
      cause =
          e.getException() instanceof CharConversionException
              ? text.wrongBytesMessage()
              : text.causeOf(cause);
    }
    SAXParseException reported =
        new SAXParseException(
            cause, e.getPublicId(), e.getSystemId(), e.getLineNumber(), e.getColumnNumber());
    super.fatalError(reported);
    throw reported;
  }

  /** The other errors are about validity, which nobody has asked for. */
  @Override
  public void error(SAXParseException e) {
    Matcher message = UNDECLARED.matcher(String.valueOf(e.getMessage()));
    if (message.matches() && undeclared == null) {
      undeclared = message.group(1);
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    undeclared = null;
    defaults.noteReference(name);
    super.skippedEntity(name);
  }

  private void checkValues() throws SAXException {
    if (undeclared != null) {
      refuse(
          "The entity reference &"
              + undeclared
              + "; in an attribute value can be neither expanded nor kept; use a parser that reads the DTD");
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    checkValues();
    input.endProlog();
    if (!defaults.admits((Attributes2) atts)) {
      refuse("Long attribute defaults add more than 10,000,000 characters, which is the limit");
    }
    super.startElement(uri, localName, qName, defaults.withoutDoubtful(qName, atts));
  }

  @Override
  public void attributeDecl(
      String element, String name, String type, @Nullable String mode, @Nullable String value)
      throws SAXException {
    checkValues();
    defaults.declare(element, name, orEmpty(value));
    super.attributeDecl(element, name, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    if (!input.admitsEntity(value)) {
      refuse("The DTD has more than 2,000 entities that refer to others, which is the limit");
    }
    if (value.matches(isXml11 ? "(?s).*[\r\u0085\u2028].*" : "(?s).*\r.*")) {
      refuse("The JDK's parser would change the line end in the entity " + name + "; use Xerces");
    }
    if (name.startsWith("%") && value.contains("<!ENTITY")) {
      checkCharacters(value);
    }
    defaults.readEntities.add(name);
    super.internalEntityDecl(name, value);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    defaults.noteReference(name);
    super.startEntity(name);
  }

  /**
   * The parser drops the DTD's processing instructions, and each character above U+FFFF in an
   * entity's value.
   */
  @Override
  public void endDTD() throws SAXException {
    checkValues();
    for (Matcher item = input.itemsOfDtd(); item.find() && item.group("end") == null; ) {
      checkCharacters(orEmpty(item.group("value")));
      if (item.group("target") != null) {
        processingInstruction(item.group("target"), XmlChars.withLineFeeds(item.group("data")));
      }
    }
    super.endDTD();
  }

  private void checkCharacters(String value) throws SAXException {
    if (value.codePointCount(0, value.length()) < value.length()) {
      refuse(
          "The JDK's parser would drop a character above U+FFFF from the entity value "
              + Refusal.shorten(value)
              + "; spell it as a character reference, or use Xerces");
    }
  }

  @Override
  public void declaration(String version, @Nullable String encoding, @Nullable String standalone)
      throws SAXException {
    isXml11 = version.equals("1.1");
    defaults.isStandalone = "yes".equals(standalone);
    super.declaration(version, encoding, standalone);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    if (isXml11 && new String(ch, start, length).contains("]]>")) {
      refuse(
          "In XML 1.1, the JDK's parser misses the end of a CDATA section whose text ends in ]; use Xerces");
    }
    super.characters(ch, start, length);
  }

  @Override
  public boolean getFeature(String name)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    return !OPENS_FILES.matcher(name).matches() && parser.getFeature(name);
  }

  @Override
  public void setFeature(String name, boolean value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    if (!OPENS_FILES.matcher(name).matches()) {
      parser.setFeature(name, value);
    } else if (value) {
      throw new SAXNotSupportedException(
          "SafeParser opens only its input, so it does not have " + name);
    }
  }

  @Override
  public @Nullable Object getProperty(String name) throws SAXNotRecognizedException {
    return switch (name) {
      case LEXICAL_HANDLER -> lexicalHandler;
      case DECLARATION_HANDLER -> declarationHandler;
      default -> throw new SAXNotRecognizedException(name);
    };
  }

  @Override
  public void setProperty(String name, @Nullable Object value) throws SAXNotRecognizedException {
    switch (name) {
      case LEXICAL_HANDLER -> lexicalHandler = (LexicalHandler) value;
      case DECLARATION_HANDLER -> declarationHandler = (DeclHandler) value;
      default -> throw new SAXNotRecognizedException(name);
    }
    setOtherHandlers(
        requireNonNullElse(lexicalHandler, NOWHERE),
        requireNonNullElse(declarationHandler, NOWHERE));
  }
}
