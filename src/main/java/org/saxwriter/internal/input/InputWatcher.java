package org.saxwriter.internal.input;

import static java.util.Objects.requireNonNull;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.xml.sax.XMLReader;

/**
 * Sees one document's text on its way to the JDK's parser. It keeps the prolog, and raises the
 * parser's limits by one for each {@code &}, since the parser counts the predefined entities
 * towards them.
 */
final class InputWatcher extends FilterReader {
  private static final int ENTITY_TEXT = 3_000_000;

  private static final String LITERAL = "\"[^\"]*\"|'[^']*'";
  private static final String INSTRUCTION = "<\\?(?<target>[^\\s?]+)\\s*(?<data>.*?)\\?>";
  private static final Pattern BEFORE_DTD =
      Pattern.compile(
          "<!--.*?-->|<\\?.*?\\?>|<!DOCTYPE(?:[^\"'\\[>]++|" + LITERAL + ")*+([\\[>])",
          Pattern.DOTALL);
  private static final Pattern IN_DTD =
      Pattern.compile(
          "<!--.*?-->|"
              + INSTRUCTION
              + "|<!ENTITY\\s+(?:%\\s+)?\\S+\\s+(?<value>"
              + LITERAL
              + ")|"
              + LITERAL
              + "|(?<end>])",
          Pattern.DOTALL);

  private final XMLReader parser;
  private @Nullable StringBuilder prolog = new StringBuilder();
  private boolean hasEntities;
  private int nestingEntities;
  private long ampersands;

  InputWatcher(Reader text, XMLReader parser) {
    super(text);
    this.parser = parser;
    JdkParser.limit(parser, 0, Integer.MAX_VALUE);
  }

  @Override
  public int read(char[] chars, int offset, int length) throws IOException {
    int count = in.read(chars, offset, length);
    if (prolog != null && count > 0) {
      prolog.append(chars, offset, count);
    }
    if (hasEntities && count > 0) {
      allowFor(CharBuffer.wrap(chars, offset, count));
    }
    return count;
  }

  private void allowFor(CharSequence text) {
    ampersands += text.chars().filter(c -> c == '&').count();
    JdkParser.limit(parser, ampersands, ENTITY_TEXT + ampersands);
  }

  /** Notes an entity's declaration, and returns false if it is one too many. */
  boolean admitsEntity(String value) {
    if (!hasEntities) {
      hasEntities = true;
      allowFor(requireNonNull(prolog));
    }
    return !value.matches("(?s).*[&%][^#\\s].*") || ++nestingEntities <= JdkParser.NESTING_ENTITIES;
  }

  /**
   * Finds the DTD's instructions and entity values, up to a match that has the group {@code end}.
   */
  Matcher itemsOfDtd() {
    MatchResult head =
        BEFORE_DTD
            .matcher(requireNonNull(prolog))
            .results()
            .filter(found -> found.group(1) != null)
            .findFirst()
            .orElseThrow();
    return IN_DTD
        .matcher(prolog)
        .region(head.end(), head.group(1).equals("[") ? prolog.length() : head.end());
  }

  void endProlog() {
    prolog = null;
  }

  String causeOf(String message) {
    return in instanceof SourceText text ? text.causeOf(message) : message;
  }
}
