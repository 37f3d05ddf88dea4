package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;

/**
 * Output on its way to the destination. One subclass holds bytes and the other chars; lengths and
 * offsets count whichever it holds, called units here. A buffer copies the common characters by
 * itself, and leaves all others to the {@link Escaper}.
 *
 * <p>Output is sent on only when a later write needs room. So the last unit is always still here,
 * and the {@code >} of a start tag can be replaced.
 */
public abstract sealed class Buffer permits Utf8Buffer, Utf16Buffer {
  /** Changes the output as it is sent to the destination. Indentation is added this way. */
  public interface Editor {
    /**
     * Sends the start of the buffer to the destination, and returns how many units it has sent.
     * That may be fewer than {@code length}. The offset is that of the buffer's start in the whole
     * output.
     */
    int edit(long offset, int length) throws IOException;
  }

  /**
   * Spare room at the end of the array. A name's delimiters, and stores of eight bytes at once, may
   * reach into it without a check.
   */
  static final int SLACK = 40;

  /**
   * The size of the first array. It is small, because a writer is often made for one short message.
   */
  static final int FIRST_SIZE = 2048;

  /** A longer string is copied faster through a char array than one {@code charAt} at a time. */
  public static final int SHORT_TEXT = 512;

  static final long[] TEXT_FORMS = Escaping.TEXT.forms;

  private static final int FULL_SIZE = 16 * 1024;

  /**
   * Only a huge start tag makes the array larger than this. Such an array is dropped once the tag
   * has been sent.
   */
  private static final int LARGEST_KEPT = 1024 * 1024;

  private static final int NOTHING_HELD = Integer.MAX_VALUE;

  final Destination destination;
  int position;

  /** The {@link PlainChars} classes that the charset has. The escaper sets them. */
  int classes;

  /**
   * The classes that the next text may copy. It is zero while the escaper holds unfinished text, so
   * that the next text goes to the escaper.
   */
  int textClasses;

  /** How far the array is filled before its content is sent to the destination. */
  int limit = FIRST_SIZE - SLACK;

  private int capacity = FIRST_SIZE;
  private int heldFrom = NOTHING_HELD;
  private long delivered;
  private @Nullable Editor editor;

  Buffer(Destination destination) {
    this.destination = destination;
  }

  /** Returns the buffer for output in a format. */
  public static Buffer open(Destination destination, Format format, boolean isNewDocument) {
    return destination.open(format, isNewDocument)
        ? new Utf8Buffer(destination)
        : new Utf16Buffer(destination);
  }

  /** An empty buffer of the same kind, with the same destination. */
  public abstract Buffer sibling();

  /** Gives up the array for reuse, once all has been delivered. A later write gets a new one. */
  public void end() {}

  /** Writes one character, such as {@code <}, then the name and {@code >}. */
  public abstract void putName(char lead, Name name) throws IOException;

  /** Writes {@code </name>}. */
  public abstract void endTag(Name name) throws IOException;

  /** Writes ASCII markup. */
  public abstract void put(String markup) throws IOException;

  /**
   * Copies units from a buffer of the same kind, which may be this one. {@code from} is an index
   * into its array.
   */
  public abstract void append(Buffer source, int from, int length) throws IOException;

  /** The length of a name in this buffer. */
  public abstract int sizeOf(Name name);

  /**
   * Adds an attribute to the start tag that the buffer ends in, by overwriting its {@code >}.
   * Returns how many characters of the value it wrote. If it stops early, at a character for the
   * escaper, the caller must write the rest and call {@link #endValue}.
   */
  public abstract int attribute(Name name, String value, Escaping escaping) throws IOException;

  /**
   * Writes the closing quote of a value and the tag's new {@code >}. There is always room for
   * these.
   */
  abstract void endValue(char quote);

  /**
   * Writes as much of a text as it can without the escaper, and returns how many characters that
   * was. The text must be no longer than the room that is left.
   */
  abstract int text(String text);

  /**
   * Writes as much of a text as it can without the escaper, and returns the index of the first
   * character left.
   */
  public abstract int text(char[] chars, int from, int to);

  /**
   * Writes characters that stand as they are or have a fixed escape, as far as there is room.
   * Returns the index of the first character left.
   */
  abstract int write(char[] chars, int from, int to, Escaping escaping);

  /** Writes a character as it is. */
  abstract void putCodePoint(int c) throws IOException;

  /**
   * Stores up to eight ASCII characters, packed into a long with the first in its lowest byte.
   * There is always room for these.
   */
  abstract void store(long word, int length);

  abstract Object array();

  abstract void resize(int size);

  abstract void send(int length) throws IOException;

  /**
   * Writes a short text if all of it can be taken without the escaper. Otherwise it writes nothing.
   */
  public final boolean tryText(String text) {
    int start = position;
    int length = text.length();
    boolean fits = length <= SHORT_TEXT && length <= limit - start;
    return (fits && textClasses != 0 && text(text) == length) || takeBack(start);
  }

  /** The same for a range of any length. */
  public final boolean tryText(char[] chars, int from, int to) {
    int start = position;
    return (textClasses != 0 && text(chars, from, to) == to) || takeBack(start);
  }

  private boolean takeBack(int start) {
    position = start;
    return false;
  }

  /** False while the escaper holds unfinished text, such as half a surrogate pair. */
  public final boolean takesMarkup() {
    return textClasses != 0;
  }

  /** Adds an attribute whose value is known to be ASCII that needs no escape. */
  final void plainAttribute(Name name, String value, Escaping escaping) throws IOException {
    attribute(name, "", escaping);
    // Takes back the closing quote and the >, to put the value ahead of them.
    position -= 2;
    put(value);
    endValue(escaping.quote);
  }

  /** Writes one ASCII character of markup. */
  public final void put(char c) throws IOException {
    put(c, 1);
  }

  final void put(long word, int length) throws IOException {
    require(length);
    store(word, length);
  }

  /** Turns the start tag that the output ends in into an empty-element tag. */
  public final void closeEmpty(boolean spaced) {
    position--;
    store(spaced ? ' ' | '/' << 8 | '>' << 16 : '/' | '>' << 8, spaced ? 3 : 2);
  }

  public final void setEditor(@Nullable Editor editor) {
    this.editor = editor;
  }

  /** Makes the offsets of a trial's empty buffer go on from those of the real one. */
  public final void continueFrom(Buffer real) {
    delivered = real.offset();
    position = 0;
  }

  /** How much has been written in all. */
  public final long offset() {
    return delivered + position;
  }

  /** How much has left the buffer. */
  public final long delivered() {
    return delivered;
  }

  /** Keeps what is written from now on in the buffer, where it can be changed. */
  public final void hold() {
    heldFrom = position;
  }

  /**
   * Starts holding, from this many units back, and returns true. If output is held already, it
   * returns false.
   */
  final boolean holdIfNotYet(int unitsBack) {
    boolean starts = heldFrom == NOTHING_HELD;
    heldFrom = starts ? position - unitsBack : heldFrom;
    return starts;
  }

  public final void release() {
    heldFrom = NOTHING_HELD;
  }

  /**
   * If a huge tag has enlarged the array, makes the next write send everything, so that the array
   * can be dropped.
   */
  public final void deliverSoonIfHuge() {
    if (capacity > LARGEST_KEPT) {
      limit = position;
    }
  }

  /**
   * How many units have been written since {@link #hold}. The {@code place} that other methods take
   * counts from there too.
   */
  public final int held() {
    return position - heldFrom;
  }

  /** Removes the held output that follows a place. */
  public final void truncate(int place) {
    position = heldFrom + place;
  }

  /** Appends a copy of part of the held output. */
  public final void repeat(int from, int to) throws IOException {
    require(to - from);
    append(this, heldFrom + from, to - from);
  }

  /** Removes the held output up to a place. */
  public final void discard(int place) {
    System.arraycopy(array(), heldFrom + place, array(), heldFrom, held() - place);
    position -= place;
  }

  /** Sends the destination everything but the held output. */
  public final void deliver() throws IOException {
    deliverMidway();
    destination.settle();
  }

  /**
   * Like {@link #deliver}, but more output will follow, so an encoder may stay in its shifted
   * state.
   */
  public final void deliverMidway() throws IOException {
    int done = Math.min(position, heldFrom);
    if (done == 0) {
      return;
    }
    if (editor == null) {
      send(done);
    } else {
      done = editor.edit(delivered, done);
    }
    System.arraycopy(array(), done, array(), 0, position - done);
    position -= done;
    delivered += done;
    heldFrom -= heldFrom == NOTHING_HELD ? 0 : done;
    if (capacity > LARGEST_KEPT && position < FULL_SIZE / 2) {
      setLimit(FULL_SIZE - SLACK);
    }
  }

  final void require(int count) throws IOException {
    if (count > limit - position) {
      makeRoom(count);
    }
  }

  /**
   * Makes room for at least the first of these characters, and returns the index up to which they
   * may fit.
   */
  final int roomFor(int from, int to) throws IOException {
    require(Math.min(to - from, 16) * Long.BYTES);
    return from + Math.min(to - from, limit - position);
  }

  /** The index up to which the characters fit even if each needs the longest escape. */
  final int endOfRoom(int from, int to) {
    return from + Math.min(to - from, (limit - position) / PackedBytes.LONGEST);
  }

  private void makeRoom(int count) throws IOException {
    if (capacity >= FULL_SIZE) {
      deliverMidway();
    }
    // Leave as much free room as there is held output, so that the same units are not moved again
    // and again. Use no more of a large array than that, so that the part in use stays in the
    // processor's cache.
    limit =
        Math.max(
            2 * Math.min(capacity, FULL_SIZE / 2) - SLACK,
            Math.addExact(position, Math.max(position, count)));
    if (limit > capacity - SLACK) {
      setLimit(limit);
    }
  }

  final void setLimit(int newLimit) {
    resize(newLimit + SLACK);
    capacity = newLimit + SLACK;
    limit = newLimit;
  }

  /** How many characters are held. A supplementary one counts once. */
  public final int heldCharacters() {
    return array() instanceof char[] chars
        ? Character.codePointCount(chars, heldFrom, held())
        : (int)
            IntStream.range(heldFrom, position)
                .filter(i -> (((byte[]) array())[i] & 0xC0) != 0x80)
                .count();
  }
}
