package org.saxwriter.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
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
  private final String file;
  private final Path path;
  private final boolean localEntities;
  private final PrintWriter messages;
  private final Compilation.Result compiled;

  /** The first thing that went wrong in a run. The processor reports it again in vaguer words. */
  private @Nullable IOException failure;

  Stylesheet(String file, boolean localEntities, PrintWriter messages) throws FileFailure {
    this.file = file;
    this.path = FileNames.toPath(file);
    this.localEntities = localEntities;
    this.messages = messages;
    compiled = Compilation.compile(file, path, localEntities, messages);
  }

  /** The format that {@code xsl:output} asks for, where these properties do not overrule it. */
  Format format(Map<String, String> overrides) throws FileFailure {
    try {
      return Format.fromOutputProperties(StylesheetOutput.merge(compiled.output(), overrides))
          .withOutputEscapingPIs(true);
    } catch (IllegalArgumentException e) {
      throw new FileFailure(file, Messages.describe(e));
    }
  }

  void transform(SourceText text, Path location, Map<String, String> parameters, Serializer writer)
      throws IOException {
    failure = null;
    try {
      Transformer transformer = compiled.templates().newTransformer();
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
    return new SAXSource(reader, reader.open(text, location));
  }

  private void note(IOException noted) {
    if (failure == null) {
      failure = noted;
    }
  }

  private void noteCause(Throwable e) {
    Throwable cause = XsltMessages.cause(e);
    note(
        cause instanceof IOException known
            ? known
            : new FileFailure(file, XsltMessages.describe(cause)));
  }

  @Override
  public Source resolve(String href, @Nullable String base) throws TransformerException {
    try {
      Path location = locate(href, base, path);
      return source(SourceText.open(location, href), location);
    } catch (IOException e) {
      note(FileFailure.of(href, e));
      throw new TransformerException(e);
    }
  }

  /** The local file that a stylesheet names. An empty reference is the file that holds it. */
  static Path locate(String href, @Nullable String base, Path stylesheet) throws IOException {
    String from = base == null || base.isEmpty() ? stylesheet.toUri().toString() : base;
    return FileNames.resolve(href.isEmpty() ? from : href, from);
  }

  /** Takes the text of {@code xsl:message}, among others. */
  @Override
  public void warning(TransformerException e) {
    messages.println(e.getMessage());
  }

  @Override
  public void error(TransformerException e) {
    noteCause(e);
  }

  @Override
  public void fatalError(TransformerException e) throws TransformerException {
    error(e);
    throw e;
  }
}
