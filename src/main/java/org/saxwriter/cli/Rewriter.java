package org.saxwriter.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.cli.restyle.Restyler;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.adapter.sax.look.SourceLook;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.input.FileFailure;
import org.saxwriter.internal.input.SourceText;
import org.saxwriter.internal.stage.layout.Unindented;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.SAXException;

/** Takes one document after another through a parser or the stylesheet, and a writer. */
final class Rewriter {
  private static final Format PLAIN = Format.raw().withEncoding("UTF-8");

  private static final Map<Unindented, String> NOTICES =
      Map.of(
          Unindented.SPACED,
          "The root is not laid out, because spaces between its elements may separate words; --data ignores them",
          Unindented.SIGNED,
          "The document is not laid out, because that would break its XML Signature; --data ignores the signature");

  private final Options options;
  private final @Nullable Stylesheet stylesheet;
  private final Format base;
  private final PrintWriter messages;

  Rewriter(Options options, PrintWriter messages) throws IOException {
    this.options = options;
    this.messages = messages;
    stylesheet =
        options.stylesheet == null
            ? null
            : new Stylesheet(options.stylesheet, options.localEntities, messages);
    base = stylesheet == null ? PLAIN : stylesheet.format(options.format.outputProperties());
  }

  /** Throws a {@link FileFailure} for the input, and any other IOException for the output. */
  void rewrite(String name, Path path, InputStream in, OutputStream out) throws IOException {
    try {
      InputStream source =
          options.settings.isEmpty() ? in : Setter.apply(options.settings, name, in);
      if (options.keep && !options.restyles()) {
        copyBytes(name, path, source, out);
      } else {
        Unindented reason = write(new SourceText(source, name), path, out);
        if (reason != null) {
          messages.println(name + ": " + NOTICES.get(reason));
        }
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (SAXException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      throw new FileFailure(name, Messages.describe(e));
    }
  }

  /** Returns why the root was not laid out, if a user would not expect that. */
  private @Nullable Unindented write(SourceText text, Path path, OutputStream out)
      throws IOException, SAXException {
    if (options.keep) {
      return restyle(text, path, out);
    }
    boolean keepsForm = (options.inPlace || options.check) && stylesheet == null;
    Serializer writer =
        options.newWriter(
            keepsForm
                ? formOf(text)
                    .withLineSeparatorEverywhere(true)
                    .withReferencesKept(true)
                    .withDefaultsOmitted(true)
                : base,
            out);
    if (stylesheet != null) {
      stylesheet.transform(text, path, options.parameters, writer);
    } else {
      SourceReader reader = new SourceReader(options.localEntities, null);
      FullHandler events = keepsForm ? keepingReferences(reader, writer) : SaxAdapter.of(writer);
      ParentSetup.parse(reader, reader.open(text, path), Messages.withoutLocator(events));
    }
    return writer.unindented();
  }

  /** A format that has a file's encoding, byte order mark and line ends. */
  private static Format formOf(SourceText text) {
    return Format.raw()
        .withEncoding(text.encoding().charset().name())
        .withByteOrderMark(text.encoding().markLength() > 0)
        .withLineSeparator(text.lineSeparator());
  }

  private static FullHandler keepingReferences(SourceReader reader, Serializer writer)
      throws SAXException {
    SourceLook look = SourceLook.before(SaxAdapter.of(writer), writer);
    look.listenTo(reader);
    if (writer.format().method() == Method.XML) {
      reader.keepReferencesFor(look, !writer.format().namespacesAsNeeded());
    }
    return look;
  }

  private void copyBytes(String name, Path path, InputStream in, OutputStream out)
      throws IOException {
    SourceReader reader = SourceReader.judge(options.localEntities);
    Tee tee = new Tee(in, out);
    reader.parse(reader.open(new SourceText(tee, name), path));
    tee.end();
  }

  private @Nullable Unindented restyle(SourceText text, Path path, OutputStream out)
      throws IOException, SAXException {
    SourceReader reader = SourceReader.judge(options.localEntities);
    Format format = options.format.applyTo(formOf(text));
    ParsedDtd dtd = new ParsedDtd();
    reader.setProperty(ParentSetup.DECLARATION_HANDLER, dtd);
    reader.setProperty(ParentSetup.LEXICAL_HANDLER, dtd);
    Restyler restyler =
        new Restyler(
            text.encoding(),
            dtd,
            format,
            options.format.emptyElements == null ? null : format.emptyElements(),
            options.preferredPrefixes(),
            out);
    text.onRead(restyler);
    try {
      reader.parse(reader.open(text, path));
      restyler.end();
    } catch (Refusal refusal) {
      throw new FileFailure(text.file(), restyler.line(), 1, Messages.ADVICE.message(refusal));
    }
    return restyler.unindented();
  }
}
