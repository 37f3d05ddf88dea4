package org.saxwriter.internal.layout;

import static javax.xml.XMLConstants.XML_NS_URI;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/**
 * Decides which white space is layout. Everything is written as it came, and the {@link Gaps}
 * around the children of an element are noted. If the element turns out to hold text, they are
 * forgotten; until it is committed to being data, it stays in the buffer.
 */
public final class Layout extends Stage implements Buffer.Editor {
  /** How many characters are seen before an element is taken for data. */
  public static final int LOOK_AHEAD = 16_384;

  /** The dearest text is CDATA in which every other character is a reference. */
  private static final int LOOK_AHEAD_UNITS = LOOK_AHEAD * 11;

  private static final int NOWHERE = Integer.MAX_VALUE;

  private final Buffer buffer;
  private final Gaps gaps;

  /** The outermost depth that is laid out. A document's top level has a look of its own. */
  private final int floor;

  @SuppressWarnings("NullAway.Init") // set by configure
  private ElementList verbatimElements;

  @SuppressWarnings("NullAway.Init")
  private ElementList cdataElements;

  /** Whether even white space that could part two words is layout. */
  private boolean allIsLayout;

  private boolean keepsLines;

  /** For the top level and each open element: where its content starts, then its first gap. */
  private long[] starts = new long[32];

  private int depth;

  /** Whether the innermost element has a child so far. */
  private boolean hasChild;

  private Distance fromLastElement;

  /** Whether the open start tag has {@code xml:space="preserve"}. */
  private boolean preservesSpace;

  /** The depth of the outermost element that holds text or is left alone. */
  private int textDepth;

  private int verbatimDepth = NOWHERE;

  /** Content that starts at or before this offset is committed. */
  private long committedAt = -1;

  /** The run of white space since the last node, from the first offset that can still change. */
  private long runStart;

  private int runLength;
  private boolean runHasBreak;

  /** How many characters of the run stand ahead of its last line. */
  private int runLineStart;

  /** Whether a line break in the run has been flushed, which then has to do. */
  private boolean runIsFinal;

  private boolean flushing;

  /**
   * What parts the present place from a sibling element. Comments and instructions do not count.
   */
  private enum Distance {
    NOTHING,
    /** White space that is not ignorable, and would part two words. */
    SPACE,
    /** A line break, or there is no such element. */
    FAR
  }

  /** What the top level is, and holds so far. */
  public enum Top {
    DOCUMENT,
    NOTHING,
    ELEMENTS,
    CHARACTERS
  }

  /**
   * Starts at an offset, among some open elements. What they hold is not known, so they are left
   * alone, and so is a top level that has characters.
   */
  public Layout(Buffer buffer, long offset, int openElements, Top top) {
    this.buffer = buffer;
    gaps = new Gaps(buffer);
    floor = top == Top.DOCUMENT ? 1 : 0;
    textDepth = top == Top.CHARACTERS ? 0 : NOWHERE;
    startRun(top == Top.ELEMENTS);
    fromLastElement = top == Top.ELEMENTS ? Distance.NOTHING : Distance.FAR;
    starts[0] = offset;
    for (int i = 0; i < openElements; i++) {
      enter(true);
    }
    runStart = offset;
  }

  public static boolean isWanted(Format format) {
    return format.indent().isPresent() || format.textMode() != TextMode.PRESERVE;
  }

  /** Whether the line breaks are the caller's alone. */
  public static boolean keepsLines(Format format) {
    return format.linesKept() && format.textMode() == TextMode.PRESERVE;
  }

  /** Sets the format, from the present run of white space on. */
  public void configure(Format format, ElementList verbatim, ElementList cdata) {
    gaps.setFormat(runStart, format);
    allIsLayout = format.allData() || format.textMode() == TextMode.TRIM;
    keepsLines = keepsLines(format);
    verbatimElements = verbatim;
    cdataElements = cdata;
    if (depth > 0) {
      noteCdataElement();
    }
  }

  private void noteCdataElement() {
    if (cdataElements.hasInnermost()) {
      noteText();
    }
  }

  public boolean isVerbatim() {
    return depth >= verbatimDepth;
  }

  /** Whether the innermost element, or else the top level, holds text or stands in some. */
  public boolean isInText() {
    return depth >= textDepth;
  }

  private boolean laysOut() {
    return depth < textDepth && depth >= floor;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    if (fromLastElement == Distance.SPACE) {
      noteText();
    }
    beforeNode();
    preservesSpace = false;
    next.startTag(uri, name, naming);
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    next.attribute(uri, name, value, syntax);
    preservesSpace |= preservesSpace(uri, name, value);
  }

  /** Whether an attribute is {@code xml:space="preserve"}. */
  public static boolean preservesSpace(String uri, Name name, String value) {
    return (uri.isEmpty() ? name.isXmlSpace : name.local.equals("space") && uri.equals(XML_NS_URI))
        && value.strip().equals("preserve");
  }

  /** Makes the space at an offset in the open start tag a line break. */
  void breakAt(long offset) {
    if (!isInText()) {
      gaps.add(offset, 1, depth + 1);
    }
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
    enter(preservesSpace || verbatimElements.hasInnermost());
    noteCdataElement();
  }

  private void enter(boolean leftAlone) {
    depth++;
    if (leftAlone) {
      textDepth = Math.min(textDepth, depth);
      verbatimDepth = Math.min(verbatimDepth, depth);
    }
    startRun(false);
    fromLastElement = Distance.FAR;
    if (2 * depth == starts.length) {
      starts = Arrays.copyOf(starts, starts.length * 2);
    }
    starts[2 * depth] = runStart;
    starts[2 * depth + 1] = gaps.mark();
  }

  @Override
  public void endElement() throws IOException {
    beforeEnd();
    next.endElement();
    if (textDepth == depth) {
      textDepth = NOWHERE;
    }
    if (verbatimDepth == depth) {
      verbatimDepth = NOWHERE;
    }
    depth--;
    startRun(true);
    fromLastElement = Distance.NOTHING;
    noteCdataElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    noteCharacters(chars, from, to, allIsLayout);
    next.text(chars, from, to, syntax);
  }

  @Override
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    noteCharacters(chars, from, to, true);
    next.whitespace(chars, from, to, syntax);
  }

  private void noteCharacters(char[] chars, int from, int to, boolean ignorable) {
    if (isInText() || from == to) {
      return;
    }
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (c == '\n' || c == '\r') {
        runHasBreak = true;
        runLineStart = runLength + i + 1 - from;
      } else if (c != ' ' && c != '\t') {
        noteText();
        return;
      }
    }
    if (runHasBreak) {
      fromLastElement = Distance.FAR;
    } else if (!ignorable && fromLastElement == Distance.NOTHING) {
      fromLastElement = Distance.SPACE;
    }
    if (to - from > LOOK_AHEAD - runLength) {
      noteText();
    }
    runLength += to - from;
  }

  @Override
  public void inline() throws IOException {
    noteText();
    next.inline();
  }

  /** Notes that the innermost element holds text. */
  private void noteText() {
    if (laysOut()) {
      if (!isCommitted(depth, runStart)) {
        gaps.forgetFrom(starts[2 * depth + 1]);
      }
      textDepth = depth;
    }
  }

  private boolean isCommitted(int level, long offset) {
    long start = starts[2 * level];
    return start <= committedAt || offset - start > LOOK_AHEAD_UNITS;
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    beforeNode();
    next.comment(chars, from, to);
    startRun(true);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    beforeNode();
    next.instruction(target, data);
    startRun(true);
  }

  @Override
  public void beforeDoctype() throws IOException {
    beforeNode();
    next.beforeDoctype();
  }

  @Override
  public void afterDoctype() throws IOException {
    next.afterDoctype();
    startRun(true);
  }

  @Override
  public void end() throws IOException {
    next.end();
    beforeEnd();
  }

  private void beforeNode() {
    if (laysOut()) {
      endRun(depth == 0 && !hasChild ? Gaps.CLOSED : depth);
    }
  }

  private void beforeEnd() {
    if (laysOut() && hasChild) {
      endRun(depth - 1);
    }
  }

  private void startRun(boolean afterChild) {
    hasChild = afterChild;

    runStart = buffer.offset();
    runLength = 0;
    runHasBreak = false;

    runIsFinal = false;
  }

  private void endRun(int level) {
    int length = (int) (buffer.offset() - runStart);
    if (keepsLines) {
      int indentation = runLength - runLineStart;
      if (runHasBreak && !runIsFinal && indentation <= length) {
        gaps.addInLine(runStart + length - indentation, indentation, level);
      }
    } else if (!runIsFinal && (length > 0 || level != Gaps.CLOSED)) {
      gaps.add(runStart, length, level);
    }
    runStart += length;
  }

  /** Takes the top level for data. */
  @Override
  public void handOver() throws IOException {
    committedAt = buffer.offset();
    next.handOver();
  }

  /** Takes the open elements for data. */
  @Override
  public void flush() throws IOException {
    flushing = true;
    try {
      next.flush();
    } finally {
      flushing = false;
    }
    committedAt = buffer.passed();
    runStart = committedAt;
    runIsFinal = runHasBreak;
  }

  /** Lets go of the output for good. An open start tag has no gaps yet, and stays in the buffer. */
  public void finish(boolean inTag) throws IOException {
    if (inTag) {
      flushing = true;
      buffer.drain();
    } else {
      flush();
    }
  }

  @Override
  public int pass(long offset, int length) throws IOException {
    long end = offset + length;
    if (!flushing) {
      long reached = laysOut() ? Math.min(end, runStart) : end;
      end = reached;
      for (int level = Math.min(depth, textDepth - 1);
          level >= floor && !isCommitted(level, reached);
          level--) {
        end = Math.min(end, starts[2 * level]);
      }
    }
    int done = (int) Math.max(0, end - offset);
    gaps.pass(offset, done);
    return done;
  }
}
