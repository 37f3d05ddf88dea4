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

  Rewriter(Options options, PrintWriter messages) throws Failure {
    this.options = options;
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
      if (stylesheet == null) {
        copy(text, path, options.newWriter(base, out));
      } else {
        stylesheet.transform(text, path, options.newWriter(base, out));
      }
    } catch (SAXException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new Failure(name, Messages.describe(e));
    }
  }

  private void copy(SourceText text, Path path, XMLWriter writer) throws IOException, SAXException {
    SourceReader reader = new SourceReader(options.localEntities, null);
    writer.setParent(reader);
    writer.parse(reader.open(text, path));
  }
}
