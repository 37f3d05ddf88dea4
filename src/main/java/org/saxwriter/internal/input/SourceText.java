package org.saxwriter.internal.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.LineSeparator;

/**
 * A file's characters, for the parser. They are decoded here because a parser replaces bytes that
 * are wrong in a legacy encoding, and says nothing. Here such bytes become U+FFFF, which XML
 * forbids, so the parser stops at their line.
 */
public final class SourceText extends Reader {
  /** Is shown the characters as the parser gets them. */
  public interface Listener {
    void read(char[] chars, int offset, int length) throws IOException;
  }

  private static final String WRONG_BYTES = "\uFFFF";

  private final String file;
  private final byte[] head;
  private final SourceEncoding encoding;
  private final InputStream bytes;
  private final Reader decoded;
  private @Nullable Listener listener;
  private CharBuffer lastRead = CharBuffer.allocate(0);

  /** {@code file} is the name to use in error messages. */
  public SourceText(InputStream in, String file) throws FileFailure {
    this(in, file, 64 * 1024, null);
  }

  /** Reads this many bytes at once. A charset that the caller knows wins over the declared one. */
  SourceText(InputStream in, String file, int headLength, @Nullable Charset known)
      throws FileFailure {
    this.file = file;
    try {
      head = in.readNBytes(headLength);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
    encoding = known == null ? SourceEncoding.of(head, file) : SourceEncoding.given(head, known);
    int mark = encoding.markLength();
    CharsetDecoder decoder =
        encoding
            .charset()
            .newDecoder()
            .replaceWith(WRONG_BYTES)
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
    bytes = new SequenceInputStream(new ByteArrayInputStream(head, mark, head.length - mark), in);
    decoded = new InputStreamReader(bytes, decoder);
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

  /** The bytes after the byte order mark, for a caller that reads no characters from here. */
  InputStream bytes() {
    return bytes;
  }

  public void onRead(Listener listener) {
    this.listener = listener;
  }

  public boolean isEmpty() {
    return head.length == encoding.markLength();
  }

  /** The line end that the start of the file has most often. */
  public LineSeparator lineSeparator() {
    Map<String, Long> counts =
        Pattern.compile("\r\n|[\r\n]")
            .matcher(new String(head, encoding.charset()))
            .results()
            .collect(Collectors.groupingBy(MatchResult::group, Collectors.counting()));
    return Collections.max(
        List.of(LineSeparator.values()),
        Comparator.comparing(end -> counts.getOrDefault(end.text(), 0L)));
  }

  /** The cause of a parser's error: its own message, unless it has just been given wrong bytes. */
  public String causeOf(String message) {
    return causeOf(message, lastRead.toString());
  }

  /** The same for a parser that was given this text. */
  public String causeOf(String message, String given) {
    return given.contains(WRONG_BYTES) ? wrongBytesMessage() : message;
  }

  String wrongBytesMessage() {
    return "The file has bytes that are not valid " + encoding.charset() + ", " + encoding.origin();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count;
    try {
      count = decoded.read(target, offset, length);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
    if (count > 0) {
      lastRead = CharBuffer.wrap(target, offset, count);
      if (listener != null) {
        listener.read(target, offset, count);
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }
}
