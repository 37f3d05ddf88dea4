package org.saxwriter.cli;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows just enough of XML's syntax to see three things that the JDK's parser drops without a
 * word: references in attribute values, supplementary characters in entity values, and processing
 * instructions in the internal subset.
 */
final class MarkupScanner {
  private static final int LONGEST_NAME = 10_000;

  private enum State {
    TEXT,
    /** After {@code <}, until it is clear what that starts. */
    OPENING,
    /** In a comment, a processing instruction or a CDATA section. */
    SKIPPED,
    MARKUP,
    LITERAL,
    REFERENCE
  }

  private final Consumer<String> attributeReferences;
  private final StringBuilder token = new StringBuilder();
  private State state = State.TEXT;
  private boolean inSubset;
  private boolean holdsAttributes;
  private boolean declaresEntity;

  /** The words of an entity declaration so far. Its value comes after the second. */
  private int words;

  private boolean afterSpace;
  private char quote;

  /** What ends a skipped construct: this many of this character, then {@code >}. */
  private char closer;

  private int closersNeeded;
  private int closersSeen;

  /** Takes where to report the name of each entity that an attribute value refers to. */
  MarkupScanner(Consumer<String> attributeReferences) {
    this.attributeReferences = attributeReferences;
  }

  boolean isInEntityValue() {
    return state == State.LITERAL && declaresEntity && words == 2;
  }

  /**
   * Takes the next character. If it ends an instruction in the internal subset, returns what that
   * holds.
   */
  @Nullable String accept(char c) {
    switch (state) {
      case TEXT -> {
        inSubset &= c != ']';
        if (c == '<') {
          token.setLength(0);
          state = State.OPENING;
        }
      }
      case OPENING -> opening(c);
      case SKIPPED -> {
        return skipped(c);
      }
      case MARKUP -> markup(c);
      case LITERAL -> {
        if (c == quote) {
          state = State.MARKUP;
        } else if (c == '&' && holdsAttributes) {
          token.setLength(0);
          state = State.REFERENCE;
        }
      }
      case REFERENCE -> reference(c);
    }
    return null;
  }

  private @Nullable String skipped(char c) {
    boolean isKept = inSubset && closer == '?';
    if (c == '>' && closersSeen >= closersNeeded) {
      state = State.TEXT;
      return isKept ? token.substring(0, token.length() - 1) : null;
    }
    closersSeen = c == closer ? Math.min(closersSeen + 1, closersNeeded) : 0;
    if (isKept) {
      token.append(c);
    }
    return null;
  }

  private void opening(char c) {
    if (token.isEmpty() && c != '!') {
      if (c == '?') {
        skip('?', 1);
      } else {
        startMarkup(true, false);
      }
      return;
    }
    String start = token.append(c).toString();
    if (start.equals("!--")) {
      skip('-', 2);
    } else if (start.equals("![C")) {
      skip(']', 2);
    } else if (start.length() == 3) {
      startMarkup(start.equals("!AT"), start.equals("!EN"));
    }
  }

  private void skip(char end, int count) {
    closer = end;
    closersNeeded = count;
    closersSeen = 0;
    state = State.SKIPPED;
  }

  private void startMarkup(boolean attributes, boolean entity) {
    holdsAttributes = attributes;
    declaresEntity = entity;
    words = 1;
    afterSpace = false;
    state = State.MARKUP;
  }

  private void markup(char c) {
    if (c == '"' || c == '\'') {
      quote = c;
      state = State.LITERAL;
    } else if (c == '>' || c == '[') {
      inSubset |= c == '[';
      state = State.TEXT;
    } else if (afterSpace && c > ' ' && c != '%') {
      words++;
    }
    afterSpace = c <= ' ';
  }

  private void reference(char c) {
    if (c == ';' && !token.isEmpty()) {
      attributeReferences.accept(token.toString());
    }
    if (c == quote) {
      state = State.MARKUP;
    } else if (c == ';' || c == '#' || c <= ' ' || token.length() > LONGEST_NAME) {
      state = State.LITERAL;
    } else {
      token.append(c);
    }
  }
}
