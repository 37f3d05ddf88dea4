package org.saxwriter.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.transform.Result;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.EntityResolver2;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** Parses one file so that nothing in it is dropped, and nothing but local files is opened. */
final class SourceReader extends XMLFilterImpl {
  private static final String LEXICAL_HANDLER = "http://xml.org/sax/properties/lexical-handler";
  private static final String DECLARATION_HANDLER =
      "http://xml.org/sax/properties/declaration-handler";

  private final XMLReader parser;
  private final String file;
  private final @Nullable Consumer<Failure> transformation;
  private final EntityCheck entities = new EntityCheck();
  private final Extensions extensions = new Extensions();

  /** The names that messages give the files, by their system identifiers. */
  private final Map<String, String> files = new HashMap<>();

  private boolean hasExternalEntities;
  private boolean inRoot;
  private @Nullable SourceText document;
  private @Nullable Locator locator;

  /** Where in a file the parser last was. Inside an internal entity it counts from that. */
  private String lastFile;

  private int lastLine;
  private int lastColumn;

  /**
   * Takes where to note failures if the events go to a transformer, which garbles them and cannot
   * keep a skipped entity.
   */
  SourceReader(String file, boolean localEntities, @Nullable Consumer<Failure> transformation) {
    super(Parsers.create(localEntities));
    this.parser = getParent();
    this.file = file;
    this.transformation = transformation;
    lastFile = file;
  }

  /** The document to parse, which is read from this stream as if it lay at this path. */
  InputSource open(InputStream in, Path path) throws Failure {
    SourceText text = new SourceText(in, file, entities);
    if (text.isEmpty()) {
      throw new Failure(file, 1, 1, "The file is empty");
    }
    document = text;
    return source(text, path, file);
  }

  private InputSource source(SourceText text, Path path, String name) {
    InputSource source = new InputSource(text);
    source.setSystemId(path.toUri().toString());
    files.put(source.getSystemId(), name);
    return source;
  }

  /** Describes something that went wrong at the parser's present place. */
  Failure failure(String cause) {
    return new Failure(lastFile, lastLine, lastColumn, cause);
  }

  private void notePlace() {
    String name = locator == null ? null : files.get(locator.getSystemId());
    if (locator != null && name != null) {
      lastFile = name;
      lastLine = locator.getLineNumber();
      lastColumn = locator.getColumnNumber();
    }
  }

  @Override
  public void parse(InputSource input) throws SAXException, IOException {
    parser.setProperty(LEXICAL_HANDLER, extensions);
    parser.setProperty(DECLARATION_HANDLER, extensions);
    parser.setEntityResolver(extensions);
    parser.setContentHandler(this);
    parser.setDTDHandler(this);
    parser.setErrorHandler(this);
    try {
      parser.parse(input);
    } catch (SAXException | Failure e) {
      if (transformation != null
          && (e instanceof SAXException ? e.getCause() : e) instanceof Failure failure) {
        transformation.accept(failure);
      }
      throw e;
    }
  }

  @Override
  public void setProperty(String name, Object value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    if (name.equals(LEXICAL_HANDLER)) {
      extensions.lexical = (LexicalHandler) value;
    } else if (name.equals(DECLARATION_HANDLER)) {
      extensions.declarations = (DeclHandler) value;
    }
    // A transformer also passes on its own limits and access rules, which must not replace ours.
  }

  @Override
  public void fatalError(SAXParseException e) throws SAXException {
    String name = files.get(e.getSystemId());
    String cause = String.valueOf(e.getMessage());
    throw new SAXException(
        name != null
            ? new Failure(name, e.getLineNumber(), e.getColumnNumber(), cause)
            : failure(cause));
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
    super.setDocumentLocator(locator);
  }

  @Override
  public void declaration(String version, String encoding, String standalone) throws SAXException {
    getContentHandler().declaration(version, encoding, standalone);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    notePlace();
    if (!inRoot && !entities.hasDeclarations() && !hasExternalEntities) {
      Parsers.allowAnyLength(parser);
    }
    inRoot = true;
    try {
      entities.check();
    } catch (Failure failure) {
      throw new SAXException(failure);
    }
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    notePlace();
    super.characters(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    notePlace();
    // Only a stylesheet may turn escaping off, not a document that it copies.
    if (!target.equals(Result.PI_DISABLE_OUTPUT_ESCAPING)) {
      super.processingInstruction(target, data);
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    notePlace();
    if (transformation != null && !name.startsWith("%")) {
      throw new SAXException(failure(EntityCheck.cannotExpand(name, "in a transformation")));
    }
    super.skippedEntity(name);
  }

  /** The events and requests that a filter has no methods for. */
  private final class Extensions implements LexicalHandler, DeclHandler, EntityResolver2 {
    LexicalHandler lexical = new DefaultHandler2();
    DeclHandler declarations = new DefaultHandler2();

    @Override
    public InputSource resolveEntity(
        @Nullable String name, @Nullable String publicId, @Nullable String base, String systemId)
        throws IOException {
      notePlace();
      try {
        Path path =
            FileNames.resolve(
                systemId, Objects.requireNonNullElse(base, files.keySet().iterator().next()));
        return source(
            new SourceText(Files.newInputStream(path), systemId, entities), path, systemId);
      } catch (Failure failure) {
        throw failure;
      } catch (IOException e) {
        throw failure("Cannot read " + Failure.of(systemId, e).getMessage());
      }
    }

    @Override
    public InputSource resolveEntity(@Nullable String publicId, String systemId)
        throws IOException {
      return resolveEntity(null, publicId, null, systemId);
    }

    @Override
    public @Nullable InputSource getExternalSubset(String name, String base) {
      return null;
    }

    @Override
    public void startEntity(String name) throws SAXException {
      entities.noteExpansion(name, lastFile, lastLine, lastColumn);
      lexical.startEntity(name);
    }

    @Override
    public void internalEntityDecl(String name, String value) throws SAXException {
      notePlace();
      entities.declare(name, value);
      declarations.internalEntityDecl(name, value);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId)
        throws SAXException {
      notePlace();
      hasExternalEntities = true;
      declarations.externalEntityDecl(name, publicId, systemId);
    }

    @Override
    public void endEntity(String name) throws SAXException {
      lexical.endEntity(name);
    }

    @Override
    public void startDTD(String name, String publicId, String systemId) throws SAXException {
      notePlace();
      lexical.startDTD(name, publicId, systemId);
    }

    @Override
    public void endDTD() throws SAXException {
      lexical.endDTD();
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
    public void comment(char[] ch, int start, int length) throws SAXException {
      notePlace();
      String instruction = document == null ? null : document.instructionFor(ch, start, length);
      if (instruction == null) {
        lexical.comment(ch, start, length);
      } else if (transformation == null) {
        String[] parts = instruction.split("\\s+", 2);
        SourceReader.this.processingInstruction(parts[0], parts.length > 1 ? parts[1] : "");
      }
    }

    @Override
    public void elementDecl(String name, String model) throws SAXException {
      notePlace();
      declarations.elementDecl(name, model);
    }

    @Override
    public void attributeDecl(String eName, String aName, String type, String mode, String value)
        throws SAXException {
      notePlace();
      declarations.attributeDecl(eName, aName, type, mode, value);
    }
  }
}
