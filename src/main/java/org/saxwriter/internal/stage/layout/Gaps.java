package org.saxwriter.internal.stage.layout;

import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import org.saxwriter.format.Format;
import org.saxwriter.internal.output.Buffer;

/**
 * The gaps between the children of an element: places in the buffer where white space, or nothing,
 * is to be replaced by a line break and indentation. That happens as the output is sent to the
 * destination. Until then, indentation is undone by forgetting the gaps.
 */
final class Gaps {
  /** The level of a gap that is replaced by nothing. */
  static final int CLOSED = -1;

  /**
   * A flag in a gap's length: the line break is there already, so the gap gets only indentation.
   */
  private static final int IN_LINE = 1 << 30;

  private final Buffer buffer;

  /** The output with its gaps replaced, on its way to the destination. */
  private final Buffer edited;

  /** Changes of format that the delivered output has not reached yet, by their offsets. */
  private final TreeMap<Long, Format> changes = new TreeMap<>();

  private long nextChange = Long.MAX_VALUE;
  private String lineBreak = "";
  private String step = "";

  /** A line break, and the indentation of the deepest level so far. */
  private final Buffer indentation;

  /** Two numbers for each gap: its offset, then its level and its length in one. */
  private long[] gaps = new long[64];

  private int size;

  /**
   * How many numbers have been removed from the front of {@link #gaps} since the start of the
   * document.
   */
  private long passed;

  Gaps(Buffer buffer) {
    this.buffer = buffer;
    edited = buffer.sibling();
    indentation = buffer.sibling();
    indentation.hold();
  }

  /** Sets the look of the gaps that start at this offset or later. */
  void setFormat(long offset, Format format) {
    changes.put(offset, format);
    nextChange = changes.firstKey();
  }

  private void applyChanges(long offset) throws IOException {
    while (nextChange <= offset) {
      Format format = changes.pollFirstEntry().getValue();
      lineBreak = format.indent().isPresent() ? format.lineSeparator().text() : "";
      step = format.indent().orElse("");
      indentation.truncate(0);
      indentation.put(lineBreak);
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

  /** Adds a gap that is replaced by indentation alone. */
  void addInLine(long offset, int length, int level) {
    add(offset, length | IN_LINE, level);
  }

  /** A mark for {@link #forgetFrom}. */
  long mark() {
    return passed + size;
  }

  /** Goes on counting from the real output's mark, in a trial. */
  void continueFrom(Gaps real) {
    passed = real.mark();
    size = 0;
  }

  /** Forgets the gaps that were added after a mark, and are still here. */
  void forgetFrom(long mark) {
    size = (int) Math.max(0, mark - passed);
  }

  /** Delivers the start of the buffer, which is at an offset, with its gaps replaced. */
  void deliver(long offset, int length) throws IOException {
    int from = 0;
    int next = 0;
    for (; next < size && gaps[next] - offset < length; next += 2) {
      applyChanges(gaps[next]);
      int start = (int) (gaps[next] - offset);
      int level = (int) (gaps[next + 1] >> Integer.SIZE);
      edited.append(buffer, from, start - from);
      if (level != CLOSED) {
        indent((gaps[next + 1] & IN_LINE) == 0 ? 0 : lineBreak.length(), level);
      }
      from = start + ((int) gaps[next + 1] & ~IN_LINE);
    }
    edited.append(buffer, from, length - from);
    edited.deliverMidway();
    applyChanges(offset + length);
    System.arraycopy(gaps, next, gaps, 0, size - next);
    size -= next;
    passed += next;
  }

  private void indent(int skipped, int level) throws IOException {
    int width = lineBreak.length() + level * step.length();
    while (indentation.held() < width) {
      indentation.put(step);
    }
    edited.append(indentation, skipped, width - skipped);
  }
}
