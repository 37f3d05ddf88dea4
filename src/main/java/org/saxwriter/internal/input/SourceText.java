package org.saxwriter.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters, for the parser. It is decoded here because the parser would replace bytes
 * that are wrong in a legacy encoding, and say nothing.
 */
public final class SourceText extends Reader {
  /** Is shown the characters as the parser gets them. */
  public interface Listener {
    void read(char[] chars, int offset, int length) throws IOException;
  }

  private static final int CHUNK = 8192;

  /** How many bytes tell the encoding and the line ends. */
  private static final int HEAD = 64 * 1024;

  private final InputStream in;
  private final String file;
  private final SourceEncoding encoding;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes;
  private final CharBuffer decoded = CharBuffer.allocate(CHUNK).flip();
  private boolean inputEnded;
  private @Nullable Listener listener;
  private long line = 1;
  private long column = 1;
  private char previous;

  /** {@code file} is the name to use in error messages. */
  public SourceText(InputStream in, String file) throws FileFailure {
    this.in = in;
    this.file = file;
    byte[] head;
    try {
      head = in.readNBytes(HEAD);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
    encoding = SourceEncoding.of(head, file);
    decoder = encoding.charset().newDecoder();
    bytes = ByteBuffer.allocate(head.length + 1024);
    bytes.put(head).flip().position(encoding.markLength());
  }

  /**
   * Throws a {@link FileFailure} for what the file holds, and any other IOException for its
   * opening.
   */
  public static SourceText open(Path path, String file) throws IOException {
    InputStream in = Files.newInputStream(path);
    try {
      return new SourceText(in, file);
    } catch (FileFailure failure) {
      in.close();
      throw failure;
    }
  }

  public String file() {
    return file;
  }

  public SourceEncoding encoding() {
    return encoding;
  }

  public void onRead(Listener listener) {
    this.listener = listener;
  }

  public boolean isEmpty() {
    return encoding.head().length == encoding.markLength();
  }

  /** Describes something that went wrong behind the last character that was decoded. */
  public FileFailure failure(String cause) {
    return new FileFailure(file, line, column, cause);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!decoded.hasRemaining() && !fill()) {
      return -1;
    }
    int count = Math.min(length, decoded.remaining());
    decoded.get(target, offset, count);
    if (listener != null) {
      listener.read(target, offset, count);
    }
    return count;
  }

  /**
   * Invalid bytes are reported only after the parser has had all the text before them, so that the
   * earliest error in the file is the one reported.
   */
  private boolean fill() throws FileFailure {
    while (true) {
      CoderResult result = decoder.decode(bytes, decoded.clear(), inputEnded);
      if (decoded.flip().hasRemaining()) {
        countLines(decoded.array(), decoded.limit());
        return true;
      } else if (result.isError()) {
        throw wrongBytes(result.length());
      } else if (inputEnded) {
        return false;
      }
      readBytes();
    }
  }

  private FileFailure wrongBytes(int count) {
    String wrong =
        HexFormat.ofDelimiter(" ")
            .withPrefix("0x")
            .withUpperCase()
            .formatHex(bytes.array(), bytes.position(), bytes.position() + count);
    return failure(
        "The bytes " + wrong + " are not valid " + encoding.charset() + ", " + encoding.origin());
  }

  private void readBytes() throws FileFailure {
    bytes.compact();
    try {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      inputEnded = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
  }

  private void countLines(char[] chars, int length) {
    for (int i = 0; i < length; i++) {
      char c = chars[i];
      line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
      column = c == '\r' || c == '\n' ? 1 : column + 1;
      previous = c;
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
