package org.saxwriter.cli.restyle;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.input.SourceEncoding;
import org.saxwriter.internal.input.SourceText;
import org.saxwriter.internal.output.charsets.Charsets;
import org.saxwriter.internal.stage.layout.Unindented;

/**
 * Carries out {@code --keep} with other options. It cuts the text into pieces once the parser has
 * accepted them, and passes them through a stage for each option.
 */
public final class Restyler implements SourceText.Listener {
  /**
   * How much of the text that the parser has read may not have been checked yet. It is more than
   * the parser reads ahead.
   */
  private static final int UNJUDGED = 16 * 1024;

  private static final int WINDOW = 64 * 1024;

  private final Writer out;
  private final Pieces first;
  private final @Nullable Reindenter reindenter;
  private final StringBuilder waiting = new StringBuilder();
  private int cutsAt = WINDOW;
  private boolean inCdata;
  private long line = 1;

  /**
   * @param format the source's encoding and line end, and all that is to change
   * @param emptyElements null to keep each one's form
   * @param prefixes the preferred prefix of each namespace that has one
   */
  public Restyler(
      SourceEncoding source,
      ParsedDtd dtd,
      Format format,
      @Nullable EmptyElements emptyElements,
      Map<String, String> prefixes,
      OutputStream stream)
      throws IOException {
    Charset charset = format.encoding().orElseThrow();
    out = new BufferedWriter(new OutputStreamWriter(stream, charset.newEncoder()));
    if (format.byteOrderMark() && Charsets.takesMark(charset)) {
      out.write('\uFEFF');
    }
    Pieces chain = (kind, text) -> out.write(text);
    reindenter = format.indent().isPresent() ? new Reindenter(format, dtd, chain) : null;
    chain = reindenter != null ? reindenter : chain;
    if (!charset.equals(source.charset())
        || !format.declaration()
        || format.lineSeparatorEverywhere()) {
      chain = new Recoder(source, format, chain);
    }
    if (emptyElements != null || format.attributeOrder() == AttributeOrder.SORTED) {
      chain = new TagStyle(format.attributeOrder(), emptyElements, chain);
    }
    first = prefixes.isEmpty() ? chain : new Renamer(prefixes, dtd, format, chain);
  }

  /** Why the root has not been laid out, if a user would not expect that. */
  public @Nullable Unindented unindented() {
    return reindenter == null ? null : reindenter.finder.unindented();
  }

  /** The line on which the piece starts that was refused. */
  public long line() {
    return line;
  }

  @Override
  public void read(char[] chars, int offset, int length) throws IOException {
    waiting.append(chars, offset, length);
    if (waiting.length() >= cutsAt) {
      cut(waiting.substring(0, waiting.length() - UNJUDGED), false);
      // A long tag or comment is not searched again until there is twice as much.
      cutsAt = Math.max(WINDOW, 2 * waiting.length());
    }
  }

  /** Writes the rest, once the parser has accepted the document. */
  public void end() throws IOException {
    cut(waiting.toString(), true);
    out.flush();
  }

  private void cut(String text, boolean isLast) throws IOException {
    int at = 0;
    try {
      while (at < text.length()) {
        Piece kind = inCdata ? Piece.CDATA : Piece.at(text, at);
        int end = kind.end(text, at);
        boolean isPart =
            kind == Piece.TEXT ? end == text.length() && !isLast : kind == Piece.CDATA && end < 0;
        if (isPart) {
          end = endOfPart(kind, text, at);
        }
        if (end <= at) {
          break;
        }
        first.add(kind, text.substring(at, end));
        inCdata = isPart && kind == Piece.CDATA;
        at = end;
        if (isPart) {
          break;
        }
      }
    } finally {
      for (int i = text.indexOf('\n'); i >= 0 && i < at; i = text.indexOf('\n', i + 1)) {
        line++;
      }
    }
    waiting.delete(0, at);
  }

  /**
   * Where to cut a text or CDATA section that goes on in the next chunk: not inside a delimiter, a
   * reference, a line end or a surrogate pair.
   */
  private static int endOfPart(Piece kind, String text, int from) {
    int end = text.length() - "]]".length();
    if (end <= from + "<![CDATA[".length()) {
      return from;
    }
    int reference = kind == Piece.TEXT ? text.lastIndexOf('&', end - 1) : -1;
    if (reference >= from && text.lastIndexOf(';', end - 1) < reference) {
      return reference;
    }
    return text.charAt(end - 1) == '\r' || Character.isHighSurrogate(text.charAt(end - 1))
        ? end - 1
        : end;
  }
}
