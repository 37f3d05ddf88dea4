package org.saxwriter.core;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import org.saxwriter.format.Format;
import org.saxwriter.output.Sink;
import org.saxwriter.output.Words;

/**
 * The places in the buffer where white space is to be replaced by a line break and indentation.
 * They are replaced as the bytes leave, so until then a layout is undone by forgetting its gaps.
 */
final class Gaps {
  /** The level of a gap that is replaced by nothing. */
  static final int CLOSED = -1;

  private static final int EDITED_SIZE = 16 * 1024;

  /** The length of each step of {@link #copy}. */
  private static final int STRIDE = 4 * Long.BYTES;

  /** The formats that have yet to take hold, by the offset from which they do. */
  private final TreeMap<Long, Format> changes = new TreeMap<>();

  private long nextChange = Long.MAX_VALUE;
  private String lineBreak = "";
  private String step = "";

  /** A line break, and the indentation of the deepest level so far. */
  private byte[] indentation = new byte[0];

  /** Two numbers for each gap: its offset, then its level and its length in one. */
  private long[] gaps = new long[64];

  private int size;

  /** How much of {@link #gaps} has left, since the start of the document. */
  private long passed;

  private byte[] edited = new byte[0];
  private int editedLength;

  /** Sets the look of the gaps that start at this offset or later. */
  void setFormat(long offset, Format format) {
    changes.put(offset, format);
    nextChange = changes.firstKey();
  }

  private void applyChanges(long offset) {
    while (nextChange <= offset) {
      Format format = changes.pollFirstEntry().getValue();
      lineBreak = format.indent().isPresent() ? format.lineSeparator().text() : "";
      step = format.indent().orElse("");
      indentation = new byte[0];
      nextChange = changes.isEmpty() ? Long.MAX_VALUE : changes.firstKey();
    }
  }

  void add(long offset, int length, int level) {
    if (size == gaps.length) {
      gaps = Arrays.copyOf(gaps, size * 2);
    }
    gaps[size] = offset;
    gaps[size + 1] = (long) level << Integer.SIZE | length;
    size += 2;
  }

  /** A mark for {@link #forgetFrom}. */
  long mark() {
    return passed + size;
  }

  /** Forgets the gaps that were added after a mark, none of which has left. */
  void forgetFrom(long mark) {
    size = (int) (mark - passed);
  }

  /** Passes on the first bytes of a buffer that starts at an offset, with their gaps replaced. */
  void pass(byte[] bytes, long offset, int length, Sink sink) throws IOException {
    if (edited.length < Math.min(2 * length, EDITED_SIZE)) {
      edited = new byte[Math.min(4 * length + STRIDE, EDITED_SIZE)];
    }
    int from = 0;
    int next = 0;
    for (; next < size && gaps[next] - offset < length; next += 2) {
      applyChanges(gaps[next]);
      int start = (int) (gaps[next] - offset);
      int level = (int) (gaps[next + 1] >> Integer.SIZE);
      append(bytes, from, start - from, sink);
      if (level != CLOSED) {
        int width = lineBreak.length() + level * step.length();
        append(indentation(width), 0, width, sink);
      }
      from = start + (int) gaps[next + 1];
    }
    append(bytes, from, length - from, sink);
    passEdited(sink);
    applyChanges(offset + length);
    System.arraycopy(gaps, next, gaps, 0, size - next);
    size -= next;
    passed += next;
  }

  private byte[] indentation(int width) {
    if (indentation.length < width + STRIDE && step.length() + width > 0) {
      String steps =
          step.length() == 0 ? " ".repeat(STRIDE) : step.repeat(2 * width / step.length() + STRIDE);
      indentation = (lineBreak + steps).getBytes(US_ASCII);
    }
    return indentation;
  }

  private void append(byte[] bytes, int from, int length, Sink sink) throws IOException {
    if (length <= STRIDE
        && from <= bytes.length - STRIDE
        && editedLength <= edited.length - STRIDE) {
      copy(bytes, from);
      editedLength += length;
      return;
    }
    if (length > edited.length - editedLength) {
      passEdited(sink);
    }
    if (length > edited.length) {
      sink.write(bytes, from, length);
    } else {
      System.arraycopy(bytes, from, edited, editedLength, length);
      editedLength += length;
    }
  }

  /** Copies a fixed length, which for a short piece is quicker than copying the exact one. */
  private void copy(byte[] bytes, int from) {
    for (int i = 0; i < STRIDE; i += Long.BYTES) {
      Words.set(edited, editedLength + i, Words.get(bytes, from + i));
    }
  }

  private void passEdited(Sink sink) throws IOException {
    int length = editedLength;
    editedLength = 0;
    if (length > 0) {
      sink.write(edited, 0, length);
    }
  }
}
