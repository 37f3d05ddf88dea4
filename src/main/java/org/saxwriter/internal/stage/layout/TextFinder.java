package org.saxwriter.internal.stage.layout;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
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
  // What is known of an open element. Its descendants inherit the first three flags.
  private static final int IN_TEXT = 1;
  private static final int VERBATIM = 1 << 1;
  private static final int IN_PARAGRAPH = 1 << 2;
  private static final int INHERITED = IN_TEXT | VERBATIM | IN_PARAGRAPH;
  private static final int PROSE = 1 << 3;
  private static final int INLINE = 1 << 4;
  private static final int PARAGRAPH = 1 << 5;
  private static final int HAS_TEXT = 1 << 6;
  private static final int HAS_ELEMENT = 1 << 7;
  private static final int HAS_CHILD = 1 << 8;
  private static final int HAS_SPACE = 1 << 9;

  /** Nothing but comments and instructions has come since the last child element. */
  private static final int TOUCHING = 1 << 10;

  /**
   * Spaces without a line break have come since the last child element. They may separate two
   * words, as in {@code <b>a</b> <i>b</i>}.
   */
  private static final int SPACED = 1 << 11;

  private Prose prose;

  /** Gives {@link Prose#keyOf} the open element at a depth. */
  private final IntUnaryOperator keys;

  /** Whether the rules for prose and signatures are off. */
  private boolean allData;

  /** Whether the layout ends lines. If not, it removes the white space between children. */
  private boolean breaksLines;

  private int depth;

  // The flags of the innermost element, and those of the outer ones.
  private int flags;
  private int[] outer = new int[16];

  /** The flags that a signature has given to all open elements. */
  private int signedFlags;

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

  public TextFinder(Prose prose, IntUnaryOperator keys) {
    this.prose = prose;
    this.keys = keys;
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
    return (flags & IN_TEXT) != 0;
  }

  /** The depth of the innermost element that does not hold text so far. */
  public int innermostLaidOut() {
    int level = depth;
    while (level >= 0
        && (((level == depth ? flags : outer[level]) | (level > 0 ? signedFlags : 0)) & IN_TEXT)
            != 0) {
      level--;
    }
    return level;
  }

  /** Whether the innermost element's white space must not even be trimmed or normalized. */
  boolean isVerbatim() {
    return (flags & VERBATIM) != 0;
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
    return (siblingFlags & INLINE) != 0 && ((flags & TOUCHING) != 0 || !breaksLines);
  }

  public boolean beforeElement() {
    if ((flags & SPACED) != 0) {
      return beforeSpacedElement();
    }
    if ((flags & (HAS_TEXT | HAS_ELEMENT)) == HAS_TEXT) {
      learn();
    }
    return beforeComment();
  }

  private boolean beforeSpacedElement() {
    // A stray space after a paragraph is no reason to take every later section for prose.
    if ((siblingFlags & PARAGRAPH) == 0) {
      learn();
    }
    if (depth == 1 && !isInText()) {
      unindented = Unindented.SPACED;
    }
    return !isInText();
  }

  /** Precedes a comment or an instruction. */
  public boolean beforeComment() {
    return (flags & (PROSE | IN_PARAGRAPH)) != 0 && !(runHasBreak && breaksLines) && !isInText();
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
  public void enter(Role role, boolean isVerbatim) {
    if (depth == outer.length) {
      outer = Arrays.copyOf(outer, 2 * depth);
    }
    outer[depth++] = flags;
    flags = (flags & INHERITED) | (isVerbatim ? IN_TEXT | VERBATIM : 0);
    if (role != Role.DATA) {
      follow(role);
    }
    siblingFlags = 0;
    startRun();
  }

  private void follow(Role role) {
    flags |=
        switch (role) {
          case DATA -> 0;
          case MIXED -> PROSE;
          case PARAGRAPH -> IN_PARAGRAPH | PARAGRAPH;
          case INLINE -> IN_PARAGRAPH | INLINE;
          case LISTING, SIGNATURE -> IN_TEXT | VERBATIM;
        };
    if (role == Role.SIGNATURE) {
      unindented = Unindented.SIGNED;
      signedFlags = IN_TEXT | VERBATIM;
    }
  }

  /** Follows an end tag. */
  public void leave() {
    siblingFlags = flags;
    signedFlags = --depth == 0 ? 0 : signedFlags;
    flags = outer[depth] | signedFlags;
    afterElement();
  }

  /** Notes that a child element has just ended. */
  void afterElement() {
    flags = (flags & ~SPACED) | HAS_CHILD | HAS_ELEMENT | TOUCHING;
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
    return ((flags & HAS_TEXT) != 0 || chars[from] > ' ')
        ? text()
        : startsWithSpace(chars, from, to, ignorable);
  }

  private boolean startsWithSpace(char[] chars, int from, int to, boolean ignorable) {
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
      flags &= ~(TOUCHING | SPACED);
    } else if ((flags & TOUCHING) != 0 && !ignorable && !allData) {
      flags ^= TOUCHING | SPACED;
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
      prose.learn(keys.applyAsInt(depth));
    }
  }

  /** Stops laying out the innermost element, and everything inside it. */
  public void leaveAlone() {
    flags |= IN_TEXT;
  }
}
