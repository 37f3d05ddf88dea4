package org.saxwriter.internal.stage.layout;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Role;

/**
 * Follows the open elements of a document, and finds those that hold text, which must not be laid
 * out.
 *
 * <p>A method that takes an event returns true if the event shows that the innermost element holds
 * text, although it has been laid out so far. The caller then takes that layout back, and calls
 * {@link #leaveAlone}. The white space since the last node is called the run.
 */
public final class TextFinder implements Cloneable {
  private static final int NOWHERE = Integer.MAX_VALUE;

  // What is known of an open element.
  private static final int PROSE = 1;

  private static final int HAS_TEXT = 2;
  private static final int HAS_ELEMENT = 4;
  private static final int HAS_CHILD = 8;
  private static final int HAS_SPACE = 16;
  private static final int INLINE = 32;
  private static final int PARAGRAPH = 64;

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

  private Prose prose;

  /** Whether the rules for prose and signatures are off. */
  private boolean allData;

  /** Whether the layout ends lines. If not, it removes the white space between children. */
  private boolean breaksLines;

  private int depth;

  // The innermost element's key for Prose, and its flags. The array has those of the outer ones.
  private int key;
  private int flags;
  private long[] outer = new long[16];

  // The depth of the outermost element that holds text, that is left exactly as it is, and that
  // makes all its descendants prose.
  private int textDepth = NOWHERE;
  private int verbatimDepth = NOWHERE;
  private int paragraphDepth = NOWHERE;

  private Distance fromLastElement = Distance.FAR;

  /** The flags of the last sibling element, or zero. */
  private int siblingFlags;

  private @Nullable Unindented unindented;

  int runLength;
  boolean runHasBreak;

  /** How many characters of the run stand ahead of its last line. */
  int runLineStart;

  /** The run's length if it is one LF and then one character repeated, {@link #runChar}. */
  int uniformLength;

  char runChar;

  public TextFinder(Prose prose) {
    this.prose = prose;
  }

  /**
   * A copy for a trial. It shares the record of the outer elements, and so must not end any element
   * that is open now.
   */
  TextFinder copy(Prose trialProse) {
    try {
      TextFinder copy = (TextFinder) super.clone();
      copy.prose = trialProse;
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public void configure(Format format) {
    allData = format.allData();
    breaksLines = format.indent().isPresent();
  }

  public int depth() {
    return depth;
  }

  /**
   * Whether the innermost element, or else the top level, holds text or is inside an element that
   * does.
   */
  public boolean isInText() {
    return depth >= textDepth;
  }

  /** The depth of the innermost element that does not hold text so far. */
  public int innermostLaidOut() {
    return Math.min(depth, textDepth - 1);
  }

  /** Whether the innermost element's white space must not even be trimmed or normalized. */
  boolean isVerbatim() {
    return depth >= verbatimDepth;
  }

  public boolean hasChild() {
    return (flags & HAS_CHILD) != 0;
  }

  /**
   * Whether the innermost element has only comments and instructions so far, and so an empty value.
   */
  boolean hasEmptyValue() {
    return (flags & (HAS_CHILD | HAS_ELEMENT | HAS_SPACE)) == HAS_CHILD && depth > 0;
  }

  /** Why the root is not laid out, if a user would not expect that. */
  public @Nullable Unindented unindented() {
    return unindented;
  }

  /** See {@link Prose#roleOf}. */
  public Role roleOf(String uri, String localName, String qName, String parent) {

    return allData ? Role.DATA : prose.roleOf(uri, localName, qName, parent);
  }

  /**
   * Whether the last sibling is an inline element, and a layout would join it to the next one or
   * separate it from that.
   */
  boolean mustKeepRunIfInline() {
    return (siblingFlags & INLINE) != 0 && (fromLastElement == Distance.NOTHING || !breaksLines);
  }

  public boolean beforeElement() {
    boolean isSpaced = fromLastElement == Distance.SPACE;
    // A stray space after a paragraph is no reason to take every later section for prose.
    if ((isSpaced && (siblingFlags & PARAGRAPH) == 0)
        || (flags & (HAS_TEXT | HAS_ELEMENT)) == HAS_TEXT) {
      learn();
    }
    if (isSpaced && depth == 1 && !isInText()) {
      unindented = Unindented.SPACED;
    }
    return isSpaced ? !isInText() : beforeComment();
  }

  /** Precedes a comment or an instruction. */
  public boolean beforeComment() {
    return (flags & PROSE) != 0 && !(runHasBreak && breaksLines) && !isInText();
  }

  public boolean beforeEnd() {
    return hasChild() && (beforeComment() || (hasEmptyValue() && !isInText()));
  }

  /** Follows a comment or an instruction. */
  public void afterComment() {
    flags |= HAS_CHILD;
    startRun();
  }

  /**
   * Follows a start tag. {@code isVerbatim} is true for {@code xml:space="preserve"} and the like.
   */
  public void enter(String uri, String localName, Role role, boolean isVerbatim) {
    if (depth == outer.length) {
      outer = Arrays.copyOf(outer, 2 * depth);
    }
    outer[depth++] = (long) key << Integer.SIZE | flags;
    key = Prose.keyOf(uri, localName);
    flags = depth > paragraphDepth ? PROSE : 0;
    if (role != Role.DATA || isVerbatim) {
      follow(role, isVerbatim);
    }
    fromLastElement = Distance.FAR;
    siblingFlags = 0;
    startRun();
  }

  private void follow(Role role, boolean isVerbatim) {
    flags |=
        switch (role) {
          case DATA -> 0;
          case INLINE -> PROSE | INLINE;
          case PARAGRAPH -> PROSE | PARAGRAPH;
          default -> PROSE;
        };
    paragraphDepth = role.coversDescendants() ? Math.min(paragraphDepth, depth) : paragraphDepth;
    if (role == Role.SIGNATURE) {
      unindented = Unindented.SIGNED;
      textDepth = Math.min(textDepth, 1);
      verbatimDepth = 1;
    } else if (isVerbatim || role == Role.LISTING) {
      leaveAlone();
      verbatimDepth = Math.min(verbatimDepth, depth);
    }
  }

  /** Follows an end tag. */
  public void leave() {
    textDepth = textDepth == depth ? NOWHERE : textDepth;
    verbatimDepth = verbatimDepth == depth ? NOWHERE : verbatimDepth;
    paragraphDepth = paragraphDepth == depth ? NOWHERE : paragraphDepth;
    siblingFlags = flags;
    depth--;
    key = (int) (outer[depth] >> Integer.SIZE);
    flags = (int) outer[depth];
    afterElement();
  }

  /** Notes that a child element has just ended. */
  void afterElement() {
    flags |= HAS_CHILD | HAS_ELEMENT;
    fromLastElement = Distance.NOTHING;
    startRun();
  }

  private void startRun() {
    runLength = 0;
    runHasBreak = false;
    uniformLength = 0;
  }

  /** Takes part of a text. White space that is {@code ignorable} never separates words. */
  public boolean characters(char[] chars, int from, int to, boolean ignorable) {
    if (from == to) {
      return false;
    }
    if ((flags & HAS_TEXT) != 0 || chars[from] > ' ') {
      return text();
    }
    int i = from;
    if (runLength == 0 && chars[i] == '\n') {
      runChar = chars[to - 1] == '\t' ? '\t' : ' ';
      do {
        i++;
      } while (i < to && chars[i] == runChar);
      runHasBreak = true;
      runLineStart = 1;
      uniformLength = i - from;
    }
    for (; i < to; i++) {
      char c = chars[i];
      if (c == '\n' || c == '\r') {
        runHasBreak = true;
        runLineStart = runLength + i + 1 - from;
      } else if (c != ' ' && c != '\t') {
        return text();
      }
    }
    if (runHasBreak) {
      fromLastElement = Distance.FAR;
    } else if (fromLastElement == Distance.NOTHING && !ignorable && !allData) {
      fromLastElement = Distance.SPACE;
    }
    flags |= HAS_SPACE;
    boolean isTooLong = to - from > Layout.LOOK_AHEAD - runLength;
    runLength += to - from;
    return isTooLong && text();
  }

  /** Takes what is text whatever its characters are, such as a CDATA section or a reference. */
  public boolean text() {
    if ((flags & (HAS_TEXT | HAS_ELEMENT)) == HAS_ELEMENT) {
      learn();
      unindented = depth == 1 && unindented == Unindented.SPACED ? null : unindented;
    }
    flags |= HAS_TEXT;
    return !isInText();
  }

  private void learn() {
    if (depth > 0) {
      prose.learn(key);
    }
  }

  /** Stops laying out the innermost element, and everything inside it. */
  public void leaveAlone() {
    textDepth = Math.min(textDepth, depth);
  }
}
