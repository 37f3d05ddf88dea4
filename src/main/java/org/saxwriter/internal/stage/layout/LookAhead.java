package org.saxwriter.internal.stage.layout;

import java.util.Arrays;
import java.util.function.IntSupplier;

/**
 * Knows how much of a layout can still be taken back. The content of an open element stays in the
 * buffer, so that its {@link Gaps} can be forgotten. That ends when the element grows past a bound.
 * A flush delivers what there is so far, and the bound then counts from there.
 *
 * <p>Levels count from the top level, which is zero. A gap does harm if it adds white space where
 * there was none, or removes all of it.
 */
final class LookAhead {
  // The numbers that are kept for each level: the offset at which its content starts, the mark of
  // its first gap, and what lastHarm was then.
  private static final int START = 0;
  private static final int MARK = 1;
  private static final int HARM = 2;
  private static final int STRIDE = 3;

  private final Gaps gaps;

  /** The bound, in bytes or chars of output. */
  private final IntSupplier bound;

  private long[] levels;

  /** The mark behind the last gap that does harm. */
  private long lastHarm;

  // The offset of the last flush, and what the mark and lastHarm were then.
  private long flushedAt = -1;
  private long flushedMark;
  private long flushedHarm;

  LookAhead(Gaps gaps, IntSupplier bound) {
    this.gaps = gaps;
    this.bound = bound;
    levels = new long[16 * STRIDE];
  }

  /** Goes on from the real output, in a trial, which shares the record of the open elements. */
  void continueFrom(LookAhead real) {
    gaps.continueFrom(real.gaps);
    levels = real.levels;
    lastHarm = real.lastHarm;
    flushedAt = real.flushedAt;
    flushedMark = real.flushedMark;
    flushedHarm = real.flushedHarm;
  }

  /** Notes that the content of a level starts at an offset. */
  void enter(int level, long offset) {
    int at = level * STRIDE;
    if (at == levels.length) {
      levels = Arrays.copyOf(levels, 2 * at);
    }
    levels[at + START] = offset;
    levels[at + MARK] = gaps.mark();
    levels[at + HARM] = lastHarm;
  }

  long start(int level) {
    return levels[level * STRIDE + START];
  }

  /** Notes that the gap which was just added does harm. */
  void noteHarm() {
    lastHarm = gaps.mark();
  }

  /** Notes that all gaps so far are final, and the output up to an offset is. */
  void noteFlush(long offset) {
    flushedAt = offset;
    flushedMark = gaps.mark();
    flushedHarm = lastHarm;
  }

  /** The offset from which a level's content must stay in the buffer, if it is within the bound. */
  private long heldFrom(int level) {
    return Math.max(start(level), flushedAt);
  }

  private boolean isPastBound(int level, long offset) {
    return offset - heldFrom(level) > bound.getAsInt();
  }

  boolean hasGaps(int level) {
    return gaps.mark() > levels[level * STRIDE + MARK];
  }

  /** Whether a level, whose content has reached an offset, has a gap that cannot be taken back. */
  boolean hasFinalGap(int level, long offset) {
    return (isPastBound(level, offset) ? gaps.mark() : flushedMark) > levels[level * STRIDE + MARK];
  }

  /** The same for a gap that does harm. */
  boolean hasFinalHarm(int level, long offset) {
    return (isPastBound(level, offset) ? lastHarm : flushedHarm) > levels[level * STRIDE + MARK];
  }

  /** Forgets those of a level's gaps that are not final. */
  void takeBack(int level, long offset) {
    if (!isPastBound(level, offset)) {
      gaps.forgetFrom(Math.max(levels[level * STRIDE + MARK], flushedMark));
      lastHarm = Math.max(levels[level * STRIDE + HARM], flushedHarm);
    }
  }

  /**
   * The offset up to which the output is final, if it has reached {@code offset} inside these
   * levels.
   */
  long finalUpTo(long offset, int outermost, int innermost) {
    long end = offset;
    for (int level = innermost; level >= outermost && !isPastBound(level, offset); level--) {
      end = Math.min(end, heldFrom(level));
    }
    return end;
  }
}
