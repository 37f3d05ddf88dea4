package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;

/**
 * Output on its way to the destination, in bytes or in chars. Lengths and offsets count whichever
 * of the two it holds. It knows how to store, and leaves what may be stored to the {@link Escaper}.
 *
 * <p>Output leaves only when a later write needs room, so the last unit can always be taken back.
 */
public abstract sealed class Buffer permits Utf8Buffer, Utf16Buffer {
  /** Rewrites output as it leaves, and may keep some of it back. */
  public interface Editor {
    /**
     * Passes on the first units, which start at an offset, and returns how many it is done with.
     */
    int edit(long offset, int length) throws IOException;
  }

  /** Room past the limit, for the delimiters of a name and since words are stored whole. */
  static final int SLACK = 40;

  /** Small, because a writer is often made for one short message. */
  static final int FIRST_SIZE = 2048;

  /** A longer string is copied faster through a char array than one {@code charAt} at a time. */
  public static final int SHORT_TEXT = 512;

  static final long[] TEXT_FORMS = Escaping.TEXT.forms;

  private static final int FULL_SIZE = 16 * 1024;

  /** Only a huge tag needs an array beyond this size, which is let go once the tag has left. */
  private static final int LARGEST_KEPT = 1024 * 1024;

  private static final int NOTHING_HELD = Integer.MAX_VALUE;

  final Destination destination;
  int position;

  /** The {@link PlainChars} classes that the charset has. The escaper sets them. */
  int classes;

  /** The same for the next text: none, while the escaper has an earlier text to finish. */
  int textClasses;

  /** How far the array is filled before its content leaves. */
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

  /** Lets go of what it can, once all has been delivered. It can still be written to. */
  public void end() {}

  /** Writes a lead, the name and {@code >}. */
  public abstract void putName(char lead, Name name) throws IOException;

  /** Writes {@code </name>}. */
  public abstract void endTag(Name name) throws IOException;

  /** Writes ASCII markup. */
  public abstract void put(String markup) throws IOException;

  /** Writes part of a sibling's content, or of its own held content, given by index. */
  public abstract void append(Buffer source, int from, int length) throws IOException;

  /** The length of a name in this buffer. */
  public abstract int sizeOf(Name name);

  /**
   * Puts a space, {@code name="}, the value and {@code ">} in place of a tag's {@code >}. It stops
   * at a character that takes a closer look, and returns how many it took.
   */
  public abstract int attribute(Name name, String value, Escaping escaping) throws IOException;

  /** Follows a value with its quote and the tag's new {@code >}. The slack has room. */
  abstract void endValue(char quote);

  /**
   * Writes the start of a text as the next method does, and returns how many characters it took.
   */
  abstract int text(String text);

  /** Writes text as the next method does in the escaping {@code TEXT}. */
  public abstract int text(char[] chars, int from, int to);

  /**
   * Writes characters of the {@link #classes}, and those that have an escape, as far as there is
   * room. Returns the index of the first one left.
   */
  abstract int write(char[] chars, int from, int to, Escaping escaping);

  /** Writes a character as it is. */
  abstract void putCodePoint(int c) throws IOException;

  /** Stores up to eight ASCII characters, the first in the lowest byte. The slack has room. */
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

  /** The same for a range. */
  public final boolean tryText(char[] chars, int from, int to) {
    int start = position;
    return (textClasses != 0 && text(chars, from, to) == to) || takeBack(start);
  }

  private boolean takeBack(int start) {
    position = start;
    return false;
  }

  /** Whether markup can follow without a word to the escaper. */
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

  /** Has the next write pass on what a huge tag has left, so that its array can go. */
  public final void deliverSoonIfHuge() {
    if (capacity > LARGEST_KEPT) {
      limit = position;
    }
  }

  /** How much is held. Places in the held output are counted from its start. */
  public final int held() {
    return position - heldFrom;
  }

  /** Takes back the held output from a place on. */
  public final void truncate(int place) {
    position = heldFrom + place;
  }

  /** Writes part of the held output again. */
  public final void repeat(int from, int to) throws IOException {
    require(to - from);
    append(this, heldFrom + from, to - from);
  }

  /** Removes the held output up to a place. */
  public final void discard(int place) {
    System.arraycopy(array(), heldFrom + place, array(), heldFrom, held() - place);
    position -= place;
  }

  /** Hands the destination all that is not kept back. */
  public final void deliver() throws IOException {
    deliverMidway();
    destination.settle();
  }

  /** The same in the middle of the output, where an encoder need not return to its first state. */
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

  /** Makes room for some of these characters, and returns the end of those. */
  final int roomFor(int from, int to) throws IOException {
    require(Math.min(to - from, 16) * Long.BYTES);
    return from + Math.min(to - from, limit - position);
  }

  /** The end of the characters that have room however they are escaped. */
  final int endOfRoom(int from, int to) {
    return from + Math.min(to - from, (limit - position) / PackedBytes.LONGEST);
  }

  private void makeRoom(int count) throws IOException {
    if (capacity >= FULL_SIZE) {
      deliverMidway();
    }
    // Leaving as much room as was kept back stops the same units from being moved again and again.
    // Using no more than that keeps a buffer that has once been large within the processor's cache.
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
