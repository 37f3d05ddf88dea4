package org.saxwriter.internal.stage.layout;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.TagWriter;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.XmlChars;
import org.saxwriter.internal.xml.XmlSpace;
import org.xml.sax.Attributes;

/**
 * Indents XML, and never changes text.
 *
 * <p>All events are written as they came, and the {@link Gaps} around each element's children are
 * noted. If the element turns out to hold text, as in {@code <p><b>un</b>tied</p>}, its gaps are
 * forgotten. So its content stays in the buffer until it is committed, which means that it will be
 * indented whatever follows. That happens when it ends, at a flush, or when the look-ahead is used
 * up.
 */
public final class Layout extends Stage implements Buffer.Editor {
  /** How many characters of an element are searched for text before it is indented. */
  public static final int LOOK_AHEAD = 16_384;

  /**
   * The look-ahead in bytes or chars of output. In the worst case a character takes 11 of them: in
   * CDATA where every other character needs a reference.
   */
  public static final int LOOK_AHEAD_UNITS = LOOK_AHEAD * 11;

  private static final int NOWHERE = Integer.MAX_VALUE;

  private final StageContext context;
  private final Buffer buffer;
  private final Gaps gaps;

  /**
   * The outermost depth that is indented: 1 in a document, whose top level is left to the core, and
   * 0 in a fragment.
   */
  private final int floor;

  @SuppressWarnings("NullAway.Init") // set by configure
  private ElementList verbatimElements;

  @SuppressWarnings("NullAway.Init")
  private ElementList cdataElements;

  /** Whether even a space between two elements on one line may be replaced. */
  private boolean allIsLayout;

  private boolean keepsLines;
  private boolean breaksOutside;

  /**
   * Two numbers for the top level and for each open element: the offset at which its content
   * starts, and the mark of its first gap.
   */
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

  private boolean isRootSpaced;

  /** Content that starts at or before this offset is committed. */
  private long committedAt = -1;

  /**
   * The white space since the last node is called the run. This is the offset of the part of it
   * that can still be replaced.
   */
  private long runStart;

  private int runLength;
  private boolean runHasBreak;

  /** How many characters of the run stand ahead of its last line. */
  private int runLineStart;

  /**
   * Whether a line break of the run has been flushed. The run then stays as it is, so as not to get
   * a second one.
   */
  private boolean runIsFinal;

  /** How many characters at the start of the run are a line feed and then {@link #stepChar}s. */
  private int runInOwnStyle;

  /**
   * The character that the format indents with, or zero if it mixes tabs and spaces or does not end
   * lines with LF.
   */
  private char stepChar;

  private boolean flushing;

  private boolean attributePerLine;
  private int lineWidth;
  private int stepWidth;
  private int slashWidth;

  /**
   * The number of attributes in the last start tag, while it is still on one line. {@link #room} is
   * how much of the line width that tag leaves.
   */
  private int unbrokenSpaces;

  private int room;

  /**
   * What stands between the last sibling element and here. Comments and instructions do not count.
   */
  private enum Distance {
    NOTHING,
    /**
     * Spaces without a line break, which may separate two words, as in {@code <b>a</b> <i>b</i>}.
     */
    SPACE,
    /** A line break, or there is no such element. */
    FAR
  }

  /** Whether the output is a document, or else what the top level of the fragment holds so far. */
  public enum Top {
    DOCUMENT,
    NOTHING,
    ELEMENTS,
    CHARACTERS
  }

  /**
   * Starts indenting at the present position. Elements that are open already may hold text, so they
   * are left alone. So is a top level that has characters.
   */
  public Layout(StageContext context, Top top) {
    this.context = context;
    buffer = context.buffer();
    gaps = new Gaps(buffer);
    floor = top == Top.DOCUMENT ? 1 : 0;
    textDepth = top == Top.CHARACTERS ? 0 : NOWHERE;
    startRun(top == Top.ELEMENTS);
    fromLastElement = top == Top.ELEMENTS ? Distance.NOTHING : Distance.FAR;
    boolean inTag = context.elements().isInTag();
    starts[0] = buffer.offset() - (inTag ? buffer.held() : 0);
    for (int i = inTag ? 1 : 0; i < context.elements().depth(); i++) {
      enter(true);
    }
    runStart = starts[0];
    buffer.setEditor(this);
  }

  public static boolean isWanted(Format format) {
    return format.indent().isPresent() || format.textMode() != TextMode.PRESERVE;
  }

  /** Whether the format only corrects indentation, and adds or removes no line break. */
  public static boolean keepsLines(Format format) {
    return format.linesKept() && format.textMode() == TextMode.PRESERVE;
  }

  /** Sets the format, from the present run of white space on. */
  @Override
  public void configure(Format format) {
    gaps.setFormat(runStart, format);
    allIsLayout = format.allData() || format.textMode() == TextMode.TRIM;
    keepsLines = keepsLines(format);
    breaksOutside = format.outerLineBreaks();
    attributePerLine = format.attributePerLine();
    lineWidth = format.lineWidth();
    stepWidth = format.indent().orElse("").length();
    stepChar = stepChar(format);
    runInOwnStyle = 0;
    slashWidth =
        switch (format.emptyElements()) {
          case COLLAPSED -> 1;
          case SPACED -> 2;
          case EXPANDED -> 0;
        };
    verbatimElements = context.listOf(format.verbatimElements());
    cdataElements = context.listOf(format.cdataElements());
    if (depth > 0) {
      noteCdataElement();
    }
  }

  private static char stepChar(Format format) {
    String step = format.indent().orElse("");
    boolean isUniform = !step.isEmpty() && step.replace(step.substring(0, 1), "").isEmpty();
    return isUniform && format.lineSeparator() == LineSeparator.LF ? step.charAt(0) : 0;
  }

  private void noteCdataElement() {
    if (cdataElements.hasInnermost()) {
      noteText();
    }
  }

  public boolean isVerbatim() {
    return depth >= verbatimDepth;
  }

  /**
   * Whether the innermost element, or the top level if none is open, holds text or is inside an
   * element that does.
   */
  public boolean isInText() {
    return depth >= textDepth;
  }

  /**
   * Whether nothing but spaces between its children has kept the root from being laid out, as in
   * {@code <r><a/> <b/></r>}.
   */
  public boolean isRootSpaced() {
    return isRootSpaced;
  }

  private boolean laysOut() {
    return depth < textDepth && depth >= floor;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    beforeStartTag(buffer.offset());
    next.startTag(uri, name, naming);
  }

  @Override
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    long start = buffer.offset();
    if (!next.tryStartTag(uri, name, naming, atts)) {
      return false;
    }
    beforeStartTag(start);
    afterStartTag();
    return true;
  }

  private void beforeStartTag(long offset) {
    if (fromLastElement == Distance.SPACE && laysOut()) {
      noteText();
      isRootSpaced |= depth == 1;
    }
    beforeNode(offset);
    preservesSpace = false;
    unbrokenSpaces = 0;
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    next.attribute(uri, name, value, escaping);
    preservesSpace |= XmlSpace.preserves(uri, name.text, value);
  }

  /**
   * Puts each attribute of the last start tag on a line of its own, if the format or the line width
   * asks for that.
   */
  private void breakTag() {
    TagWriter tags = context.writer().tags;
    int count = tags.takeSpaces();
    if (count > 0 && !isInText()) {
      room = lineWidth - depth * stepWidth - tags.width();
      unbrokenSpaces = count;
      if ((attributePerLine && count > 1) || (lineWidth > 0 && room < 0)) {
        breakAtSpaces(depth + 1);
      }
    }
  }

  private void breakAtSpaces(int level) {
    for (int i = 0; i < unbrokenSpaces; i++) {
      gaps.add(context.writer().tags.space(i), 1, level);
    }
    unbrokenSpaces = 0;
  }

  /** The slash of an empty element may be what takes its tag past the width. */
  private void breakEmptyTag() {
    if (lineWidth > 0
        && room < slashWidth
        && buffer.offset() == starts[2 * depth]
        && context.writer().tags.space(0) >= buffer.delivered()) {
      breakAtSpaces(depth);
    }
    unbrokenSpaces = 0;
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
    afterStartTag();
  }

  private void afterStartTag() {
    breakTag();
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
    if (unbrokenSpaces > 0) {
      breakEmptyTag();
    }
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
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    noteCharacters(chars, from, to, allIsLayout || escaping.isIgnorable());
    next.text(chars, from, to, escaping);
  }

  @Override
  public boolean tryText(String text) throws IOException {
    if (text.isEmpty() || XmlChars.isSpace(text.charAt(0)) || !next.tryText(text)) {
      return false;
    }
    if (context.elements().isInTag()) {
      afterStartTag();
    }
    noteText();
    return true;
  }

  private void noteCharacters(char[] chars, int from, int to, boolean ignorable) {
    if (isInText() || from == to) {
      isRootSpaced = isRootSpaced && (depth != 1 || XmlChars.isSpace(chars, from, to));
      return;
    }
    int i = from;
    if (runLength == 0 && chars[i] == '\n' && stepChar != 0) {
      do {
        i++;
      } while (i < to && chars[i] == stepChar);
      runHasBreak = true;
      runLineStart = 1;
      runInOwnStyle = i - from;
    }
    for (; i < to; i++) {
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
  public void markAsText() throws IOException {
    noteText();
    next.markAsText();
  }

  /** Notes that the innermost element holds text. */
  private void noteText() {
    isRootSpaced &= depth != 1;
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
    beforeNode(buffer.offset());
    next.comment(chars, from, to);
    startRun(true);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    beforeNode(buffer.offset());
    next.instruction(target, data);
    startRun(true);
  }

  @Override
  public void beforeDoctype() throws IOException {
    beforeNode(buffer.offset());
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

  private void beforeNode(long offset) {
    if (laysOut()) {
      endRun(offset, depth == 0 && !(hasChild && breaksOutside) ? Gaps.CLOSED : depth);
    }
  }

  private void beforeEnd() {
    if (laysOut() && hasChild) {
      endRun(buffer.offset(), depth - 1);
    }
  }

  private void startRun(boolean afterChild) {
    hasChild = afterChild;
    runStart = buffer.offset();
    runLength = 0;
    runHasBreak = false;
    runInOwnStyle = 0;
    runIsFinal = false;
  }

  private void endRun(long end, int level) {
    int length = (int) (end - runStart);
    if (keepsLines) {
      int indentation = runLength - runLineStart;
      if (runHasBreak && !runIsFinal && indentation <= length) {
        gaps.addInLine(runStart + length - indentation, indentation, level);
      }
    } else if (!runIsFinal && (level == Gaps.CLOSED ? length > 0 : !isRunRight(length, level))) {
      gaps.add(runStart, length, level);
    }
    runStart += length;
  }

  /**
   * Whether the run already is the line break and indentation for a level, and so needs no gap.
   * That is known only if no stage has had a chance to change it on its way to the writer.
   */
  private boolean isRunRight(int length, int level) {
    return length == runInOwnStyle
        && length == 1 + level * stepWidth
        && next instanceof MarkupWriter;
  }

  /** Indents the top level of a fragment at once, without waiting to see whether text follows. */
  @Override
  public void deliverComplete() throws IOException {
    committedAt = buffer.offset();
    next.deliverComplete();
  }

  /** Indents the open elements at once, without waiting to see whether text follows. */
  @Override
  public void deliverAll() throws IOException {
    flushing = true;
    try {
      next.deliverAll();
    } finally {
      flushing = false;
    }
    committedAt = buffer.delivered();
    runStart = committedAt;
    runIsFinal = runHasBreak;
  }

  /**
   * Delivers the output so far and stops indenting. An open start tag has no gaps yet, and stays in
   * the buffer.
   */
  public void finish() throws IOException {
    if (context.elements().isInTag()) {
      flushing = true;
      buffer.deliver();
    } else {
      deliverAll();
    }
    buffer.setEditor(null);
  }

  @Override
  public int edit(long offset, int length) throws IOException {
    breakTag();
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
    gaps.deliver(offset, done);
    return done;
  }
}
