package org.saxwriter.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters, for the parser. It is decoded here because the parser would replace bytes
 * that are wrong in a legacy encoding, and say nothing.
 */
final class SourceText extends Reader {
  private static final int CHUNK = 8192;

  /** A comment with this text is put behind each instruction that the parser will drop. */
  private final String marker = "\uFDD0" + System.nanoTime();

  private final Deque<String> instructions = new ArrayDeque<>();

  private final InputStream in;
  private final String file;
  private final SourceEncoding encoding;
  private final CharsetDecoder decoder;
  private final MarkupScanner scanner;
  private final ByteBuffer bytes = ByteBuffer.allocate(CHUNK);
  private final CharBuffer decoded = CharBuffer.allocate(CHUNK);
  private final StringBuilder ready = new StringBuilder();
  private int taken;
  private boolean inputEnded;
  private long line = 1;
  private long column = 1;
  private char previous;

  SourceText(InputStream in, String file, EntityCheck entities) throws Failure {
    this.in = in;
    this.file = file;
    byte[] head;
    try {
      head = in.readNBytes(CHUNK / 2);
    } catch (IOException e) {
      throw Failure.of(file, e);
    }
    encoding = SourceEncoding.of(head, file);
    decoder = encoding.charset().newDecoder();
    bytes.put(head).flip().position(encoding.markLength());
    scanner =
        new MarkupScanner(
            name -> entities.noteInAttribute(name, file, line, column - name.length() - 1));
  }

  /** The target and data of the instruction that a comment stands for, if it stands for one. */
  @Nullable String instructionFor(char[] comment, int start, int length) {
    return !instructions.isEmpty() && marker.contentEquals(CharBuffer.wrap(comment, start, length))
        ? instructions.remove()
        : null;
  }

  boolean isEmpty() {
    return bytes.limit() == encoding.markLength();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (taken == ready.length() && !fill()) {
      return -1;
    }
    int count = Math.min(length, ready.length() - taken);
    ready.getChars(taken, taken + count, target, offset);
    taken += count;
    return count;
  }

  private boolean fill() throws IOException {
    ready.setLength(0);
    taken = 0;
    while (ready.isEmpty()) {
      CoderResult result = decoder.decode(bytes, decoded.clear(), inputEnded);
      scan(decoded.array(), decoded.position());
      if (ready.isEmpty() && result.isError()) {
        String wrong =
            HexFormat.ofDelimiter(" ")
                .withPrefix("0x")
                .withUpperCase()
                .formatHex(bytes.array(), bytes.position(), bytes.position() + result.length());
        throw new Failure(
            file,
            line,
            column,
            "The bytes "
                + wrong
                + " are not valid "
                + encoding.charset()
                + ", "
                + encoding.origin());
      } else if (ready.isEmpty() && inputEnded) {
        return false;
      } else if (ready.isEmpty()) {
        readBytes();
      }
    }
    return true;
  }

  private void readBytes() throws Failure {
    bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      inputEnded = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    } catch (IOException e) {
      throw Failure.of(file, e);
    }
  }

  private void scan(char[] chars, int length) {
    int copied = 0;
    for (int i = 0; i < length; i++) {
      char c = chars[i];
      String instruction = scanner.accept(c);
      if (instruction != null) {
        instructions.add(instruction.replaceAll("\r\n?", "\n"));
        ready.append(chars, copied, i + 1 - copied).append("<!--").append(marker).append("-->");
        copied = i + 1;
      }
      if (Character.isLowSurrogate(c) && i > 0 && scanner.isInEntityValue()) {
        ready.append(chars, copied, i - 1 - copied);
        ready.append("&#").append(Character.toCodePoint(previous, c)).append(';');
        copied = i + 1;
      }
      line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      column = c == '\r' || c == '\n' ? 1 : column + 1;
      previous = c;
    }
    ready.append(chars, copied, length - copied);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
