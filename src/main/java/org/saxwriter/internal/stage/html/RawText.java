package org.saxwriter.internal.stage.html;

import org.saxwriter.internal.xml.Refusal;

/**
 * Follows an HTML5 tokenizer through an element that holds no markup, however its text is cut, and
 * refuses what would move the element's end.
 */
final class RawText {
  private static final int BITS = 5;
  private static final long NO_TAG = 0;
  private static final long OPENED = 1;
  private static final long COMMENT_START = pack(OPENED, "!--");
  private static final long SCRIPT = pack(OPENED, "script");

  /** The tokenizer's states in a script, which it has for the sake of {@code document.write}. */
  private enum State {
    DATA,
    IN_COMMENT,
    IN_NESTED_SCRIPT
  }

  /** The element's name in lower case. */
  final String element;

  /** The element's depth. */
  final int depth;

  /** Whether every parser reads the element as text. */
  boolean isSure;

  private final long endTag;
  private final boolean isScript;
  private State state = State.DATA;

  /** The characters since the last {@code <}, packed, for as long as they could matter. */
  private long tag = NO_TAG;

  /** How many hyphens the text ends in, up to two. */
  private int hyphens;

  /**
   * Whether {@link #state} is known to be the parser's. After markup that this class saw only in
   * part, it is the worst case.
   */
  private boolean isExact;

  RawText(String element, int depth, boolean isSure) {
    this.isSure = isSure;
    isExact = isSure;
    this.element = element;
    this.depth = depth;
    endTag = pack(extend(OPENED, '/'), element);
    isScript = element.equals("script");
  }

  private static long pack(long start, String text) {
    long packed = start;
    for (int i = 0; i < text.length(); i++) {
      packed = extend(packed, text.charAt(i));
    }
    return packed;
  }

  private static long extend(long packed, char c) {
    int letter = (c | 0x20) - 'a';
    int code = letter >= 0 && letter < 26 ? letter + 3 : "/!-".indexOf(c);
    return code < 0 || packed >>> (Long.SIZE - BITS) != 0 ? NO_TAG : packed << BITS | code;
  }

  RawText copy() {
    RawText copy = new RawText(element, depth, isSure);
    copy.isExact = isExact;
    copy.state = state;
    copy.tag = tag;
    copy.hyphens = hyphens;
    return copy;
  }

  boolean isCode() {
    return isScript || element.equals("style");
  }

  /**
   * Refuses text that looks like a tag, unless every parser is sure to read this element as text.
   */
  void checkSafeAsMarkup(char[] chars, int from, int to) {
    for (int i = from; i < to && !isSure; i++) {
      if ((i == from ? tag == OPENED : chars[i - 1] == '<') && Vocabulary.opensMarkup(chars[i])) {
        throw new Refusal(
            "\"<" + chars[i] + "\" in the element " + element,
            "inside or after svg, math, select, noscript or frameset, an HTML parser may read it as a tag");
      }
    }
  }

  /**
   * Reads part of the markup that is written inside the element. The state is no longer exact after
   * that.
   */
  void readMarkup(String markup) {
    isExact = false;
    read(markup.toCharArray(), 0, markup.length());
  }

  /** Reads more of the element's text. If that is refused, the state stays as it was. */
  void read(char[] chars, int from, int to) {
    State now = state;
    long name = tag;
    int run = hyphens;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (c != '<' && name == NO_TAG && now == State.DATA) {
        continue;
      }
      if (name != NO_TAG) {
        now = "\t\n\f\r />".indexOf(c) >= 0 ? afterTagName(now, name) : now;
        name = extend(name, c);
        now = isScript && now == State.DATA && name == COMMENT_START ? State.IN_COMMENT : now;
      }
      if (c == '<') {
        name = OPENED;
      } else if (c == '>' && run == 2) {
        now = State.DATA;
      }
      run = c == '-' ? Math.min(run + 1, 2) : 0;
    }
    state = now;
    tag = name;
    hyphens = run;
  }

  private State afterTagName(State now, long name) {
    if (name == endTag && (now != State.IN_NESTED_SCRIPT || !isExact)) {
      throw new Refusal(
          "\"</" + element + "\" in the element " + element,
          "an HTML parser would end the element there" + (isScript ? "; write <\\/script" : ""));
    }
    if (name == endTag) {
      return State.IN_COMMENT;
    }
    return name == SCRIPT && now == State.IN_COMMENT ? State.IN_NESTED_SCRIPT : now;
  }

  /** Refuses an end tag that a parser would not take for one. */
  void checkEnd() {
    if (state == State.IN_NESTED_SCRIPT) {
      throw new Refusal(
          "the end of the element script",
          "after \"<!--\" and \"<script\" in it, an HTML parser would read on past its end tag");
    }
  }
}
