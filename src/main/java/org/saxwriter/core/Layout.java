package org.saxwriter.core;

import java.io.IOException;
import java.util.Arrays;
import org.saxwriter.format.Format;
import org.saxwriter.format.TextMode;
import org.saxwriter.output.Buffer;
import org.saxwriter.output.Sink;

/**
 * Decides which white space is layout. Everything is written as it came, and the {@link Gaps}
 * around the children of an element are noted. If the element turns out to hold text, they are
 * forgotten; until it is committed to being data, its bytes stay in the buffer.
 */
final class Layout implements Buffer.Editor {
  /** How many characters are seen before an element is taken for data. */
  static final int LOOK_AHEAD = 16_384;

  /** The dearest text is CDATA in which every other character is a reference. */
  private static final int LOOK_AHEAD_BYTES = LOOK_AHEAD * 11;

  private static final int NOWHERE = Integer.MAX_VALUE;

  private final Buffer buffer;
  private final Gaps gaps = new Gaps();

  /** For the top level and each open element: where its content starts, then its first gap. */
  private long[] starts = new long[32];

  private int depth;

  /** Whether the innermost element has a child so far, and whether the last is an element. */
  private boolean hasChild;

  private boolean afterElement;

  /** Whether the gap ahead of a start tag has been noted, and the tag is not complete. */
  private boolean inStartTag;

  /** The depth of the outermost element that holds text or is left alone. */
  private int textDepth;

  private int verbatimDepth = NOWHERE;

  /** Content that starts at or before this offset is committed. */
  private long committedAt = -1;

  /** The run of white space since the last node, from the first byte that can still change. */
  private long runStart;

  private int runLength;
  private boolean runHasBreak;
  private boolean runIsIgnorable = true;

  /** Whether a line break in the run has been flushed, which then has to do. */
  private boolean runIsFinal;

  private boolean flushing;

  /**
   * Starts among some open elements. What they hold is not known, so they are left alone, and so is
   * a top level that has characters.
   */
  Layout(Buffer buffer, int openElements, Outline top) {
    this.buffer = buffer;
    textDepth = top.hasCharacters() ? 0 : NOWHERE;
    startRun(top.hasRoot(), top.hasRoot());
    starts[0] = runStart;
    for (int i = 0; i < openElements; i++) {
      afterStartTag(true);
    }
  }

  static boolean isWanted(Format format) {
    return format.indent().isPresent() || format.textMode() != TextMode.PRESERVE;
  }

  /** Sets the indentation, from the present run of white space on. */
  void configure(Format format) {
    gaps.setFormat(runStart, format);
  }

  boolean isVerbatim() {
    return depth >= verbatimDepth;
  }

  boolean isInText() {
    return depth >= textDepth;
  }

  /** Notes characters that are about to be written. */
  void beforeCharacters(char[] chars, int from, int to, boolean ignorable) {
    if (isInText() || from == to) {
      return;
    }
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (c == '\n' || c == '\r') {
        runHasBreak = true;
      } else if (c != ' ' && c != '\t') {
        beforeText();
        return;
      }
    }
    runIsIgnorable &= ignorable;
    if (to - from > LOOK_AHEAD - runLength) {
      beforeText();
    }
    runLength += to - from;
  }

  /** Notes that the innermost element holds text. */
  void beforeText() {
    if (!isInText()) {
      if (!isCommitted(depth, runStart)) {
        gaps.forgetFrom(starts[2 * depth + 1]);
      }
      textDepth = depth;
    }
  }

  private boolean isCommitted(int level, long offset) {
    long start = starts[2 * level];
    return start <= committedAt || offset - start > LOOK_AHEAD_BYTES;
  }

  /** Notes that a start tag is about to be written. A second try at the same tag adds nothing. */
  void beforeStartTag() {
    if (inStartTag) {
      return;
    }
    if (afterElement && !runIsIgnorable && !runHasBreak) {
      beforeText();
    }
    beforeNode();
    inStartTag = true;
  }

  /** Notes that a comment or a processing instruction is about to be written. */
  void beforeNode() {
    if (!isInText()) {
      endRun(depth == 0 && !hasChild ? Gaps.CLOSED : depth);
    }
  }

  void afterNode() {
    startRun(true, false);
  }

  /** Makes the space that is about to be written a line break. */
  void beforeAttribute() {
    if (!isInText()) {
      gaps.add(buffer.offset(), 1, depth + 1);
    }
  }

  void afterStartTag(boolean leftAlone) {
    depth++;
    if (leftAlone) {
      textDepth = Math.min(textDepth, depth);
      verbatimDepth = Math.min(verbatimDepth, depth);
    }
    startRun(false, false);
    if (2 * depth == starts.length) {
      starts = Arrays.copyOf(starts, starts.length * 2);
    }
    starts[2 * depth] = runStart;
    starts[2 * depth + 1] = gaps.mark();
  }

  /** Notes the end of an element, or of the top level. */
  void beforeEnd() {
    if (!isInText() && hasChild) {
      endRun(depth - 1);
    }
  }

  void afterEndTag() {
    if (textDepth == depth) {
      textDepth = NOWHERE;
    }
    if (verbatimDepth == depth) {
      verbatimDepth = NOWHERE;
    }
    depth--;
    startRun(true, true);
  }

  /** Disregards the top level so far, which in a document has a look of its own. */
  void skipTopLevel() {
    startRun(false, false);
    starts[0] = runStart;
    starts[1] = gaps.mark();
  }

  private void startRun(boolean afterChild, boolean childIsElement) {
    hasChild = afterChild;
    afterElement = childIsElement;
    inStartTag = false;
    runStart = buffer.offset();
    runLength = 0;
    runHasBreak = false;
    runIsIgnorable = true;
    runIsFinal = false;
  }

  private void endRun(int level) {
    int length = (int) (buffer.offset() - runStart);
    if (!runIsFinal && (length > 0 || level != Gaps.CLOSED)) {
      gaps.add(runStart, length, level);
    }
    runStart += length;
  }

  /** Takes the open elements for data. */
  void commit() {
    committedAt = buffer.offset();
  }

  /** Lets every byte leave the buffer. */
  void drain() throws IOException {
    commit();
    runStart = committedAt;
    runIsFinal = runHasBreak;
    flushing = true;
    try {
      buffer.drain();
    } finally {
      flushing = false;
    }
  }

  @Override
  public int pass(byte[] bytes, int length, Sink sink) throws IOException {
    long offset = buffer.passed();
    long end = offset + length;
    if (!flushing) {
      long reached = isInText() ? end : Math.min(end, runStart);
      end = reached;
      for (int level = Math.min(depth, textDepth - 1);
          level >= 0 && !isCommitted(level, reached);
          level--) {
        end = Math.min(end, starts[2 * level]);
      }
    }
    int done = (int) Math.max(0, end - offset);
    gaps.pass(bytes, offset, done, sink);
    return done;
  }
}
