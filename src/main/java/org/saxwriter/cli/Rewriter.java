package org.saxwriter.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.xml.sax.SAXException;

/** Takes one document after another through a parser or the stylesheet, and a writer. */
final class Rewriter {
  private static final Format PLAIN = Format.raw().withEncoding("UTF-8");

  private final Options options;
  private final @Nullable Stylesheet stylesheet;
  private final Format base;
  private final PrintWriter messages;

  Rewriter(Options options, PrintWriter messages) throws Failure {
    this.options = options;
    this.messages = messages;
    stylesheet =
        options.stylesheet == null
            ? null
            : new Stylesheet(options.stylesheet, options.localEntities, messages);
    base = stylesheet == null ? PLAIN : stylesheet.format(options.format.outputProperties());
  }

  /** Throws a {@link Failure} for the input, and any other IOException for the output. */
  void rewrite(String name, Path path, InputStream in, OutputStream out) throws IOException {
    try {
      SourceText text = new SourceText(in, name);
      RootSpace space =
          stylesheet == null ? copy(text, path, out) : transform(stylesheet, text, path, out);
      if (space.hindersLayout()) {
        messages.println(new Failure(name, RootSpace.HINT).getMessage());
      }
    } catch (SAXException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new Failure(name, Messages.describe(e));
    }
  }

  private RootSpace copy(SourceText text, Path path, OutputStream out)
      throws IOException, SAXException {
    SourceReader reader = new SourceReader(options.localEntities, null);
    KeptFile kept = options.keep ? new KeptFile(reader, text, options, out) : null;
    XMLWriter writer = kept != null ? kept.writer() : options.newWriter(base, out);
    RootSpace space = RootSpace.behind(writer);
    writer.setParent(kept != null ? kept : reader);
    writer.parse(reader.open(text, path));
    return space;
  }

  private RootSpace transform(Stylesheet sheet, SourceText text, Path path, OutputStream out)
      throws IOException, SAXException {
    XMLWriter writer = options.newWriter(base, out);
    RootSpace space = RootSpace.behind(writer);
    sheet.transform(text, path, options.parameters, writer);
    return space;
  }
}
