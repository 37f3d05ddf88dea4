package org.saxwriter.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.URIResolver;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.XMLWriter;
import org.xml.sax.SAXException;

/** Runs a stylesheet on the JDK's XSLT 1.0 processor, which reads local files only. */
final class Stylesheet implements URIResolver, ErrorListener {
  /** The defaults refuse ordinary stylesheets, and differ between JDKs. */
  private static final Map<String, String> LIMITS =
      Map.of(
          "jdk.xml.xpathExprGrpLimit",
          "100",
          "jdk.xml.xpathExprOpLimit",
          "1000",
          "jdk.xml.xpathTotalOpLimit",
          "100000");

  private static final Pattern PLACED = Pattern.compile("(?s)(\\S+): line (\\d+): (.*)");

  private final String file;
  private final Path path;
  private final boolean localEntities;
  private final PrintWriter messages;

  /** The first thing that went wrong. The processor reports it again in vaguer words. */
  private @Nullable IOException failure;

  Stylesheet(String file, Path path, boolean localEntities, PrintWriter messages) {
    this.file = file;
    this.path = path;
    this.localEntities = localEntities;
    this.messages = messages;
  }

  /** Reads a file for the processor, and notes what goes wrong before the processor hides it. */
  SourceReader reader() {
    return new SourceReader(localEntities, this::note);
  }

  void transform(SAXSource source, XMLWriter writer) throws IOException {
    try {
      TransformerFactory factory = TransformerFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      LIMITS.forEach(factory::setAttribute);
      factory.setURIResolver(this);
      factory.setErrorListener(this);
      Transformer transformer = factory.newTransformer(open(file, path));
      transformer.setURIResolver(this);
      transformer.setErrorListener(this);
      // The other methods send events that are not XML's.
      transformer.setOutputProperty(OutputKeys.METHOD, "xml");
      transformer.transform(source, new SAXResult(writer));
      // The processor swallows some of a handler's exceptions, and the writer remembers them.
      writer.endDocument();
    } catch (TransformerException | SAXException e) {
      noteCause(e);
    } catch (StackOverflowError e) {
      note(new Failure(file, "The stylesheet recurses too deeply"));
    }
    if (failure != null) {
      throw failure;
    }
  }

  private void note(IOException noted) {
    if (failure == null) {
      failure = noted;
    }
  }

  private Source open(String name, Path location) throws Failure {
    try {
      SourceReader reader = reader();
      return new SAXSource(reader, reader.open(SourceText.open(location, name), location));
    } catch (IOException e) {
      throw Failure.of(name, e);
    }
  }

  @Override
  public Source resolve(String href, @Nullable String base) throws TransformerException {
    try {
      String from = base == null || base.isEmpty() ? path.toUri().toString() : base;
      return open(href, FileNames.resolve(href.isEmpty() ? from : href, from));
    } catch (IOException e) {
      note(Failure.of(href, e));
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
    noteCause(e);
  }

  private void noteCause(Exception e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof IOException)) {
      cause = cause.getCause();
    }
    note(cause instanceof IOException known ? known : describe(String.valueOf(cause.getMessage())));
  }

  /** The processor puts the place into its message, as a system identifier and a line. */
  private Failure describe(String message) {
    Matcher placed = PLACED.matcher(message);
    if (!placed.matches()) {
      return new Failure(file, Messages.forCommand(message));
    }
    String name = placed.group(1).equals(path.toUri().toString()) ? file : placed.group(1);
    return new Failure(name, Long.parseLong(placed.group(2)), 1, placed.group(3));
  }

  @Override
  public void fatalError(TransformerException e) throws TransformerException {
    error(e);
    throw e;
  }
}
