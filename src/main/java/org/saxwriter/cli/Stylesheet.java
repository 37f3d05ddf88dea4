package org.saxwriter.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import javax.xml.XMLConstants;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.URIResolver;
import javax.xml.transform.sax.SAXSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.adapter.xslt.StylesheetOutput;
import org.saxwriter.internal.adapter.xslt.Transformation;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.input.FileFailure;
import org.saxwriter.internal.input.SourceText;

/** Runs a stylesheet on the JDK's XSLT 1.0 processor, which reads local files only. */
final class Stylesheet implements URIResolver, ErrorListener {
  /** The defaults refuse ordinary stylesheets, and differ between JDKs. */
  static final Map<String, String> LIMITS =
      Map.of(
          "jdk.xml.xpathExprGrpLimit",
          "100",
          "jdk.xml.xpathExprOpLimit",
          "1000",
          "jdk.xml.xpathTotalOpLimit",
          "100000");

  private final String file;
  private final Path path;
  private final boolean localEntities;
  private final PrintWriter messages;
  private final Templates templates;
  private final Properties output = new Properties();

  /** Sees the stylesheet's files while it is compiled, and is null after that. */
  private @Nullable OutputDeclarations declarations = new OutputDeclarations();

  /** The first thing that went wrong. The processor reports it again in vaguer words. */
  private @Nullable IOException failure;

  Stylesheet(String file, boolean localEntities, PrintWriter messages) throws IOException {
    this.file = file;
    this.path = FileNames.toPath(file);
    this.localEntities = localEntities;
    this.messages = messages;
    Templates compiled = null;
    try {
      TransformerFactory factory = TransformerFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      LIMITS.forEach(factory::setAttribute);
      factory.setURIResolver(this);
      factory.setErrorListener(this);
      compiled = factory.newTemplates(source(SourceText.open(path, file), path));
    } catch (IOException e) {
      note(FileFailure.of(file, e));
    } catch (TransformerException | RuntimeException | LinkageError | StackOverflowError e) {
      noteCause(e);
    }
    if (failure != null) {
      throw failure;
    }
    templates = requireNonNull(compiled);
    output.putAll(templates.getOutputProperties());
    output.putAll(requireNonNull(declarations).taken());
    declarations = null;
  }

  /** The format that {@code xsl:output} asks for, where these properties do not overrule it. */
  Format format(Map<String, String> overrides) throws FileFailure {
    try {
      return Format.fromOutputProperties(StylesheetOutput.merge(output, overrides))
          .withOutputEscapingPIs(true);
    } catch (IllegalArgumentException e) {
      throw new FileFailure(file, Messages.describe(e));
    }
  }

  void transform(SourceText text, Path location, Map<String, String> parameters, Serializer writer)
      throws IOException {
    failure = null;
    try {
      Transformer transformer = templates.newTransformer();
      parameters.forEach(transformer::setParameter);
      transformer.setURIResolver(this);
      transformer.setErrorListener(this);
      SaxAdapter events = SaxAdapter.of(writer);
      new Transformation(transformer, writer, events)
          .run(source(text, location), Messages.withoutLocator(events), own -> writer.format());
    } catch (TransformerException | RuntimeException | LinkageError | StackOverflowError e) {
      noteCause(e);
    }
    if (failure != null) {
      throw failure;
    }
  }

  private Source source(SourceText text, Path location) throws FileFailure {
    SourceReader reader = new SourceReader(localEntities, this::note);
    return new SAXSource(
        declarations == null ? reader : declarations.filter(reader), reader.open(text, location));
  }

  private void note(IOException noted) {
    if (failure == null) {
      failure = noted;
    }
  }

  private void noteCause(Throwable e) {
    Throwable cause = Messages.cause(e);
    String message =
        cause instanceof StackOverflowError
            ? "The stylesheet recurses too deeply, or includes itself"
            : requireNonNullElse(cause.getMessage(), cause.toString());
    note(cause instanceof IOException known ? known : new FileFailure(file, message));
  }

  @Override
  public Source resolve(String href, @Nullable String base) throws TransformerException {
    // An empty reference is the file that holds it.
    String from = base == null || base.isEmpty() ? path.toUri().toString() : base;
    try {
      Path location = FileNames.resolve(href.isEmpty() ? from : href, from);
      return source(SourceText.open(location, href), location);
    } catch (IOException e) {
      note(FileFailure.of(href, e));
      throw new TransformerException(e);
    }
  }

  /** Takes the text of {@code xsl:message}, among others. */
  @Override
  public void warning(TransformerException e) {
    messages.println(e.getMessage());
  }

  @Override
  public void error(TransformerException e) {
    // The processor says this ahead of the cause.
    if (!"Could not compile stylesheet".equals(e.getMessage())) {
      noteCause(e);
    }
  }

  @Override
  public void fatalError(TransformerException e) throws TransformerException {
    error(e);
    throw e;
  }
}
