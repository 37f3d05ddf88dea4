package org.saxwriter.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.transform.Result;
import org.apache.xerces.impl.Constants;
import org.apache.xerces.parsers.AbstractSAXParser;
import org.apache.xerces.xni.Augmentations;
import org.apache.xerces.xni.QName;
import org.apache.xerces.xni.XMLAttributes;
import org.apache.xerces.xni.XMLLocator;
import org.apache.xerces.xni.XMLResourceIdentifier;
import org.apache.xerces.xni.XMLString;
import org.apache.xerces.xni.XNIException;
import org.apache.xerces.xni.parser.XMLEntityResolver;
import org.apache.xerces.xni.parser.XMLInputSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.look.SourceLook;
import org.saxwriter.internal.input.FileFailure;
import org.saxwriter.internal.input.SourceText;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.EntityResolver;
import org.xml.sax.ErrorHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotRecognizedException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Xerces, set to parse one document so that nothing in it is dropped, and nothing but local files
 * is opened. Whatever is wrong with the document, or refused by a handler, is thrown as a {@link
 * FileFailure} with its place.
 */
final class SourceReader extends AbstractSAXParser {
  private static final Pattern EXPANDED_IN_ENTITY_VALUE =
      Pattern.compile("%[^;]+;|&#(x?)(\\p{XDigit}+);");

  private static final Pattern ENTITY_REFERENCE = Pattern.compile("&(?!#|(amp|lt|gt|quot|apos);)");

  private final EntityGuard entities;
  private final DefaultsGuard defaults = new DefaultsGuard();
  private final boolean localEntities;
  private final @Nullable Consumer<FileFailure> transformation;

  /** The files that have been opened, by their system identifiers. */
  private final Map<String, SourceText> files = new HashMap<>();

  private final Set<Path> entityFiles = new HashSet<>();
  private String documentId = "";
  private boolean skipsDtd;
  private @Nullable XMLAttributes lastAttributes;

  /**
   * Makes a parser. If its events go to a transformer, {@code transformation} gets each failure
   * directly, because the transformer garbles them. A skipped entity is then refused, since a
   * transformer cannot keep it.
   */
  SourceReader(boolean localEntities, @Nullable Consumer<FileFailure> transformation) {
    super(new ParserParts(localEntities));
    entities = ((ParserParts) fConfiguration).entities;
    this.localEntities = localEntities;
    this.transformation = transformation;
    fConfiguration.setProperty(ENTITY_RESOLVER, (XMLEntityResolver) this::openEntity);
    // Without a handler, Xerces prints each error before it throws.
    super.setErrorHandler(new DefaultHandler());
  }

  /** The document to parse, which is read as if it lay at this path. */
  InputSource open(SourceText text, Path path) throws FileFailure {
    if (text.isEmpty()) {
      throw new FileFailure(text.file(), 1, 1, "The file is empty");
    }

    documentId = path.toUri().toString();
    files.put(documentId, text);
    InputSource source = new InputSource(text);
    source.setSystemId(documentId);
    source.setEncoding(text.encoding().charset().name());
    return source;
  }

  /** A parser that only checks that a file is well-formed, for a caller that copies its text. */
  static SourceReader judge(boolean localEntities) {
    SourceReader judge = new SourceReader(localEntities, null);
    judge.entities.keepsUnread = true;
    judge.setContentHandler(
        new DefaultHandler() {
          private int depth;

          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts) {
            Limit.KEPT_DEPTH.check(++depth);
          }

          @Override
          public void endElement(String uri, String localName, String qName) {
            depth--;
          }
        });
    return judge;
  }

  /**
   * Has a writer keep the entity references in attribute values, whether they can be expanded or
   * not.
   */
  void keepReferencesFor(SourceLook look, boolean inDeclarations) throws SAXException {
    entities.keepsUnread = true;
    setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    look.keepSpellings(
        index -> {
          XMLAttributes attributes = requireNonNull(lastAttributes);
          String spelled = attributes.getNonNormalizedValue(index);
          boolean isKept =
              attributes.isSpecified(index)
                  && ENTITY_REFERENCE.matcher(spelled).find()
                  && (inDeclarations || !QualifiedNames.isXmlns(attributes.getQName(index)));
          return isKept ? spelled.replaceAll("\r\n|\\s", " ") : null;
        });
  }

  private XMLInputSource openEntity(XMLResourceIdentifier entity) throws FileFailure {
    String name = entity.getLiteralSystemId();
    try {
      Path path = FileNames.resolve(name, requireNonNullElse(entity.getBaseSystemId(), documentId));
      // The first reading of a file is input like any other. Only a repetition multiplies text.
      if (Files.isRegularFile(path) && !entityFiles.add(path.toRealPath())) {
        entities.countText(Files.size(path), fInDTD);
      }
      String id = path.toUri().toString();
      files.put(id, SourceText.open(path, name));
      return new XMLInputSource(null, id, null, files.get(id), null);
    } catch (FileFailure failure) {
      throw failure;
    } catch (IOException e) {
      throw failure("Cannot read " + FileFailure.of(name, e).getMessage());
    }
  }

  /** Inside an internal entity, the place is that of its reference. */
  private FileFailure failure(String cause) {
    XMLLocator place = entities.getEntityScanner();
    SourceText text =
        requireNonNull(files.getOrDefault(place.getExpandedSystemId(), files.get(documentId)));
    return new FileFailure(
        text.file(), place.getLineNumber(), place.getColumnNumber(), text.causeOf(cause));
  }

  @Override
  public void parse(InputSource input) throws IOException {
    try {
      super.parse(input);
    } catch (SAXException e) {
      throw noted(
          e.getCause() instanceof IOException cause
              ? cause
              : failure(Messages.describe(e, entities.next())));
    } catch (IOException e) {
      throw noted(e);
    }
  }

  private IOException noted(IOException e) {
    if (transformation != null && e instanceof FileFailure failure) {
      transformation.accept(failure);
    }
    return e;
  }

  /** A transformer also passes on limits and access rules that only the JDK's parser knows. */
  @Override
  public void setProperty(String name, Object value)
      throws SAXNotRecognizedException, SAXNotSupportedException {
    if (name.equals(LEXICAL_HANDLER) || name.equals(DECLARATION_HANDLER)) {
      super.setProperty(name, value);
    }
  }

  /** Ignores a filter's attempt to become the resolver, which would let Xerces open any address. */
  @Override
  public void setEntityResolver(@Nullable EntityResolver ignored) {}

  @Override
  public void setErrorHandler(@Nullable ErrorHandler ignored) {}

  /** Xerces is older than SAX's event for the declaration. */
  @Override
  public void xmlDecl(
      String version,
      @Nullable String encoding,
      @Nullable String standalone,
      @Nullable Augmentations augs) {
    super.xmlDecl(version, encoding, standalone, augs);
    try {
      fContentHandler.declaration(version, encoding, standalone);
    } catch (SAXException e) {
      throw new XNIException(e);
    }
  }

  @Override
  public void doctypeDecl(
      String root,
      @Nullable String publicId,
      @Nullable String systemId,
      @Nullable Augmentations augs) {
    skipsDtd = systemId != null && !localEntities;
    super.doctypeDecl(root, publicId, systemId, augs);
  }

  @Override
  public void endDTD(@Nullable Augmentations augs) {
    entities.hasUnreadDeclarations |= skipsDtd;
    entities.endValues();
    super.endDTD(augs);
  }

  /** Xerces leaves supplementary characters out of the value, but has them in its spelling. */
  @Override
  public void internalEntityDecl(
      String name, XMLString value, XMLString spelling, @Nullable Augmentations augs) {
    String spelled = spelling.toString();
    if (spelled.codePointCount(0, spelled.length()) == spelled.length()) {
      super.internalEntityDecl(name, value, spelling, augs);
    } else {
      String whole = EXPANDED_IN_ENTITY_VALUE.matcher(spelled).replaceAll(SourceReader::expansion);
      entities.correct(name, value.toString(), whole);
      super.internalEntityDecl(
          name, new XMLString(whole.toCharArray(), 0, whole.length()), spelling, augs);
    }
  }

  /** In the spelling, a parameter entity's text already follows its reference. */
  private static String expansion(MatchResult reference) {
    if (reference.group(2) == null) {
      return "";
    }
    int radix = reference.group(1).isEmpty() ? 10 : 16;
    return Matcher.quoteReplacement(
        Character.toString(Integer.parseInt(reference.group(2), radix)));
  }

  @Override
  public void attributeDecl(
      String element,
      String name,
      String type,
      String @Nullable [] enumeration,
      @Nullable String mode,
      @Nullable XMLString value,
      @Nullable XMLString spelling,
      @Nullable Augmentations augs) {
    // A transformation loses the DOCTYPE, so nobody could supply the default later.
    boolean doubtful = entities.hasUnreadDeclarations && !fStandalone && transformation == null;
    defaults.declare(element, name, doubtful);
    super.attributeDecl(element, name, type, enumeration, mode, value, spelling, augs);
  }

  @Override
  public void startElement(QName element, XMLAttributes attributes, @Nullable Augmentations augs) {
    lastAttributes = attributes;
    entities.endValues();
    defaults.review(element.rawname, attributes);
    super.startElement(element, attributes, augs);
  }

  /** Xerces ends a document that has no root before it reports the error. */
  @Override
  public void endDocument(@Nullable Augmentations augs) {
    if (lastAttributes != null) {
      super.endDocument(augs);
    }
  }

  @Override
  public void processingInstruction(String target, XMLString data, @Nullable Augmentations augs) {
    // Only a stylesheet may turn escaping off, not a document that it copies. And a transformer
    // would take an instruction in the DTD for a node of the document.
    if (!target.equals(Result.PI_DISABLE_OUTPUT_ESCAPING) && !(fInDTD && transformation != null)) {
      super.processingInstruction(target, data, augs);
    }
  }

  @Override
  public void startGeneralEntity(
      String name,
      @Nullable XMLResourceIdentifier identifier,
      @Nullable String encoding,
      @Nullable Augmentations augs) {
    if (transformation != null && augs != null && augs.getItem(Constants.ENTITY_SKIPPED) != null) {
      throw entities.cannotExpand(name, "in a transformation");
    }
    super.startGeneralEntity(name, identifier, encoding, augs);
  }
}
