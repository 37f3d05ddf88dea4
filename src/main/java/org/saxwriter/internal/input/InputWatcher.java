package org.saxwriter.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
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
final class InputWatcher {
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

  /** Whether {@link #prolog} holds bytes of UTF-8, one in each char. */
  private boolean watchesBytes;

  InputWatcher(XMLReader parser) {
    this.parser = parser;
    JdkParser.limit(parser, 0, Integer.MAX_VALUE);
  }

  Reader watch(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] chars, int offset, int length) throws IOException {
        int count = in.read(chars, offset, length);
        if (count > 0 && (prolog != null || hasEntities)) {
          note(new String(chars, offset, count));
        }
        return count;
      }
    };
  }

  /** The result is buffered, since the parser reads its first bytes one by one. */
  InputStream watch(InputStream utf8) {
    watchesBytes = true;
    return new BufferedInputStream(
        new FilterInputStream(utf8) {
          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = in.read(bytes, offset, length);
            if (count > 0 && (prolog != null || hasEntities)) {
              note(new String(bytes, offset, count, ISO_8859_1));
            }
            return count;
          }
        });
  }

  private void note(String text) {
    if (prolog != null) {
      prolog.append(text);
    }
    if (hasEntities) {
      allowFor(text);
    }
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
    String seen = requireNonNull(prolog).toString();
    String text = watchesBytes ? new String(seen.getBytes(ISO_8859_1), UTF_8) : seen;
    MatchResult head =
        BEFORE_DTD
            .matcher(text)
            .results()
            .filter(found -> found.group(1) != null)
            .findFirst()
            .orElseThrow();
    return IN_DTD
        .matcher(text)
        .region(head.end(), head.group(1).equals("[") ? text.length() : head.end());
  }

  void endProlog() {
    prolog = null;
  }
}
