package org.saxwriter.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.CharBuffer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/**
 * Keeps what SAX does not tell of a file, from the file's own text. All that stands outside the
 * root is copied, in place of what the writer makes of it, and {@code <a />} keeps its space.
 */
final class KeptFile extends LexicalFilter {
  /** More than the parser reads at a time. */
  private static final int RECENT = 16 * 1024;

  /** One ahead of a NEL stays as it is, since XML 1.1 takes a CR and a NEL for one. */
  private static final Pattern LINE_END = Pattern.compile("(?>\r\n?|\n)(?!\\x85)");

  private final SourceReader reader;
  private final XMLWriter writer;

  private final boolean keepsSpaces;
  private final Valve valve;

  /** Where the text outside the root goes, unless the writer's own is wanted. */
  private final @Nullable Writer margins;

  /** The end of what has been read: outside the root, all that is still to be copied. */
  private final StringBuilder read = new StringBuilder();

  private int depth;

  KeptFile(SourceReader reader, SourceText text, Options options, OutputStream out)
      throws SAXException {
    super(reader);
    this.reader = reader;
    // So that declarations keep their place, and defaulted ones are known.
    reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    SourceEncoding source = text.encoding();
    valve = new Valve(out);

    writer = options.newWriter(lookOf(source), valve);

    boolean copies =
        !options.format.noDeclaration
            && writer.getFormat().encoding().orElseThrow().equals(source.charset());
    keepsSpaces = options.format.emptyElements == null;
    if (!keepsSpaces) {
      writer.setFormat(writer.getFormat().withTagsKept(false));
    }
    margins = copies ? new XMLWriter(out, source.charset()).getWriter() : null;
    if (copies) {
      valve.isOpen = false;
      writer.setFormat(writer.getFormat().withLinesKept(false));
      read.append(source.markLength() > 0 ? "\uFEFF" : "");
    }
    text.onRead(this::note);
  }

  private static Format lookOf(SourceEncoding source) {
    return Format.raw()
        .withSourceLook()
        .withEncoding(source.charset().name())
        .withByteOrderMark(source.markLength() > 0)
        .withLineSeparator(source.lineSeparator());
  }

  XMLWriter writer() {
    return writer;
  }

  private void note(CharBuffer chars) {
    if ((depth > 0 || margins == null) && read.length() > 2 * RECENT) {
      read.delete(0, read.length() - RECENT);
    }
    read.append(chars.array(), chars.position(), chars.remaining());
  }

  /** The index in {@link #read} that the parser has reached, or -1 inside an entity. */
  private int scanned() {
    return reader.unscanned() < 0 ? -1 : read.length() - reader.unscanned();
  }

  private void copyTo(int end) throws SAXException {
    if (margins != null && depth == 0 && end > 0) {
      try {
        margins.write(
            LINE_END
                .matcher(read.subSequence(0, end))
                .replaceAll(writer.getFormat().lineSeparator().text()));
      } catch (IOException e) {
        throw new SAXException(e);
      }
      read.delete(0, end);
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    int end = scanned();
    if (keepsSpaces && end > 2 && read.charAt(end - 2) == '/') {
      EmptyElements form =
          read.charAt(end - 3) <= ' ' ? EmptyElements.SPACED : EmptyElements.COLLAPSED;
      if (writer.getFormat().emptyElements() != form) {
        writer.setFormat(writer.getFormat().withEmptyElements(form));
      }
    }
    if (depth == 0 && margins != null) {
      copyTo(read.lastIndexOf("<", end - 1));
      try {
        writer.flush();
      } catch (IOException e) {
        throw new SAXException(e);
      }
      valve.isOpen = true;
    }
    super.startElement(uri, localName, qName, atts);
    if (depth++ == 0) {
      writer.setFormat(writer.getFormat().withLinesKept(true));
    }
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    super.endElement(uri, localName, qName);
    if (--depth == 0 && margins != null) {
      valve.isOpen = false;
      read.delete(0, scanned());
    }
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    super.comment(ch, start, length);
    copyTo(scanned());
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    super.processingInstruction(target, data);
    copyTo(scanned());
  }

  @Override
  public void endDocument() throws SAXException {
    copyTo(read.length());
    super.endDocument();
  }

  /** Passes bytes on while it is open, and drops them while it is not. */
  private static final class Valve extends FilterOutputStream {
    boolean isOpen = true;

    Valve(OutputStream out) {
      super(out);
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      if (isOpen) {
        out.write(bytes, offset, length);
      }
    }
  }
}
