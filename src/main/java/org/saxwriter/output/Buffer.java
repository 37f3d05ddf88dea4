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

  private long passed;
  private long keptFrom = Long.MAX_VALUE;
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
    release();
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

  /** Takes back what was written after an offset, none of which has left. */
  public void rewind(long offset) {
    position = (int) (offset - passed);
  }

  /** Keeps what is written from now on here until {@link #release}, and returns its offset. */
  public long keep() {
    keptFrom = offset();
    return keptFrom;
  }

  public void release() {
    keptFrom = Long.MAX_VALUE;
  }

  /** Takes out the bytes that were kept, so that something can be written ahead of them. */
  public byte[] takeKept() {
    byte[] kept = Arrays.copyOfRange(bytes, (int) (keptFrom - passed), position);
    rewind(keptFrom);
    release();
    return kept;
  }

  private boolean fits(int count) {
    return count <= bytes.length - SLACK - position;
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
    // Growing when much was kept back stops the same bytes from being moved again and again.
    if (!fits(count) || position > bytes.length / 2) {
      int size = Math.max(FULL_SIZE, bytes.length * 2);
      bytes = Arrays.copyOf(bytes, Math.max(size, position + count + SLACK));
    }
  }

  /** Hands the sink all that is not kept back. */
  public void drain() throws IOException {
    pass();
    sink.settle();
  }

  private void pass() throws IOException {
    int done = (int) Math.min(position, keptFrom - passed);
    if (done == 0) {
      return;
    }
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

  /** Writes a name that the charset is known to carry. */
  public void put(Name name) throws IOException {
    put(name.utf8);
  }

  public void put(byte[] utf8) throws IOException {
    require(utf8.length);
    System.arraycopy(utf8, 0, bytes, position, utf8.length);
    position += utf8.length;
  }

  /** Writes {@code <name}. */
  public void startTag(Name name) throws IOException {
    require(name.size + 1);
    byte[] out = bytes;
    int at = position;
    out[at] = '<';
    position = copy(name, out, at + 1);
  }

  /** Writes a space, the name, {@code =} and the opening quote. */
  public void attributeName(Name name, char quote) throws IOException {
    require(name.size + 3);
    byte[] out = bytes;
    int at = position;
    out[at] = ' ';
    at = copy(name, out, at + 1);
    Words.set(out, at, '=' | quote << 8);
    position = at + 2;
  }

  /** Writes <code>&lt;/name&gt;</code>. */
  public void endTag(Name name) throws IOException {
    require(name.size + 3);
    byte[] out = bytes;
    int at = position;
    Words.set(out, at, '<' | '/' << 8);
    at = copy(name, out, at + 2);
    out[at] = '>';
    position = at + 1;
  }

  /** Turns the start tag that was written last into an empty-element tag. */
  public void collapseTag(boolean spaced) {
    // The slack has room for it, and asking for more could send the ">" on its way.
    Words.set(bytes, position - 1, spaced ? ' ' | '/' << 8 | '>' << 16 : '/' | '>' << 8);
    position += spaced ? 2 : 1;
  }

  private static int copy(Name name, byte[] out, int at) {
    Words.set(out, at, name.word0);
    Words.set(out, at + Long.BYTES, name.word1);
    if (name.size > 2 * Long.BYTES) {
      System.arraycopy(name.utf8, 0, out, at, name.size);
    }
    return at + name.size;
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
    require(Escaper.MOST_BYTES_PER_CHAR * 2);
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
}
