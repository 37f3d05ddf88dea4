package org.saxwriter.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Output on its way to the destination. It is UTF-8 whatever the destination is, so there is one
 * way to write each construct; the sink converts where it has to.
 *
 * <p>Bytes leave only when a later write needs room, so the last byte can always be taken back.
 */
public final class Buffer {
  /** Rewrites bytes as they leave, and may keep some of them back. */
  public interface Editor {
    /** Passes on the first bytes, and returns how many of them it is done with. */
    int pass(byte[] bytes, int length, Sink sink) throws IOException;
  }

  /** Room past what a write needs, since words are stored whole. */
  static final int SLACK = 32;

  /** Small, because a writer is often made for one short message. */
  private static final int FIRST_SIZE = 2048;

  private static final int FULL_SIZE = 16 * 1024;
  private static final Sink NOWHERE = OutputStream.nullOutputStream()::write;

  byte[] bytes = new byte[FIRST_SIZE];
  int position;

  /** How far the array is filled before its bytes leave. */
  private int limit = FIRST_SIZE - SLACK;

  private long passed;
  private boolean keeping;
  private Sink sink = NOWHERE;
  private @Nullable Editor editor;

  public void setSink(Sink sink) {
    this.sink = sink;
  }

  public void setEditor(@Nullable Editor editor) {
    this.editor = editor;
  }

  /** Drops what has not left yet. */
  public void clear() {
    position = 0;
    passed = 0;
    keeping = false;
    editor = null;
  }

  /** How many bytes have been written in all. */
  public long offset() {
    return passed + position;
  }

  /** The offset of the first byte that is still here. */
  public long passed() {
    return passed;
  }

  /** Keeps all bytes here until {@link #takeKept}. */
  public void keep() {
    keeping = true;
  }

  /** Takes out the bytes that were kept, so that something can be written ahead of them. */
  public byte[] takeKept() {
    byte[] kept = Arrays.copyOf(bytes, position);
    position = 0;
    keeping = false;
    return kept;
  }

  int room() {
    return limit - position;
  }

  boolean fits(long count) {
    return count <= room();
  }

  /** Makes room for this many bytes. */
  void require(int count) throws IOException {
    if (!fits(count)) {
      makeRoom(count);
    }
  }

  private void makeRoom(int count) throws IOException {
    if (bytes.length >= FULL_SIZE) {
      pass();
    }
    // Leaving as much room as was kept back stops the same bytes from being moved again and again.
    // Using no more than that keeps a buffer that has once been large within the processor's cache.
    limit = Math.max(FULL_SIZE - SLACK, Math.addExact(position, Math.max(position, count)));
    if (limit > bytes.length - SLACK) {
      bytes = Arrays.copyOf(bytes, limit + SLACK);
    }
  }

  /** Hands the sink all that is not kept back. */
  public void drain() throws IOException {
    pass();
    sink.settle();
  }

  private void pass() throws IOException {
    if (keeping || position == 0) {
      return;
    }
    int done = position;
    if (editor == null) {
      sink.write(bytes, 0, done);
    } else {
      done = editor.pass(bytes, done, sink);
    }
    System.arraycopy(bytes, done, bytes, 0, position - done);
    position -= done;
    passed += done;
  }

  /** Writes one ASCII character of markup. */
  public void put(char c) throws IOException {
    require(1);
    bytes[position++] = (byte) c;
  }

  /** Writes ASCII markup. */
  @SuppressWarnings("deprecation") // the one way to narrow a String without allocating
  public void put(String markup) throws IOException {
    require(markup.length());
    markup.getBytes(0, markup.length(), bytes, position);
    position += markup.length();
  }

  public void put(byte[] utf8) throws IOException {
    require(utf8.length);
    System.arraycopy(utf8, 0, bytes, position, utf8.length);
    position += utf8.length;
  }

  /** Makes room for this many bytes, and returns the array for a caller that stores them itself. */
  public byte[] reserve(int count) throws IOException {
    require(count);
    return bytes;
  }

  /** The index up to which the array can be filled. */
  public int limit() {
    return limit;
  }

  public byte[] array() {
    return bytes;
  }

  /** The index in the array of the next byte. */
  public int position() {
    return position;
  }

  /** Takes the bytes before this index as written. */
  public void setPosition(int position) {
    this.position = position;
  }

  /** Writes a character as it is. */
  void putCodePoint(int c) throws IOException {
    putWord(Spelling.utf8(c));
  }

  /** Writes a {@link Spelling}. */
  void putWord(long spelling) throws IOException {
    require(Long.BYTES);
    Words.set(bytes, position, spelling);
    position += Spelling.length(spelling);
  }

  /** Writes a decimal character reference. */
  void putReference(int c) throws IOException {
    require(2 * Long.BYTES);
    if (c >= 1000 && c <= Character.MAX_VALUE) {
      putLongReference(c);
      return;
    }
    long digits = ';';
    int length = 1;
    int rest = c;
    do {
      digits = digits << 8 | ('0' + rest % 10);
      rest /= 10;
      length++;
    } while (rest > 0);
    Words.set(bytes, position, '&' | '#' << 8);
    Words.set(bytes, position + 2, digits);
    position += 2 + length;
  }

  /** Four or five digits without a loop, since whole scripts are written like this. */
  private void putLongReference(int c) {
    long digits =
        c / 10_000
            | c / 1000 % 10 << 8
            | c / 100 % 10 << 16
            | c / 10 % 10 << 24
            | (long) (c % 10) << 32;
    int leadingZeros = c < 10_000 ? 1 : 0;
    long spelled = (digits | 0x3B_30_30_30_30_30L) >>> (leadingZeros * Byte.SIZE);
    Words.set(bytes, position, '&' | '#' << 8 | spelled << 16);
    position += 8 - leadingZeros;
  }
}
