package org.saxwriter.internal.markup.namespaces;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Finds the prefixes that values use. A value uses {@code p} if it holds {@code p:} where a name
 * could start, as in {@code a/p:b}. An attribute also uses it as a word of its own, as in {@code
 * Ignorable="p q"}. Only prefixes that the producer has in scope count.
 */
final class ValuePrefixes {
  /**
   * The producer's bindings that have been found since the list was last cleared. One may be there
   * twice.
   */
  final List<Binding> found = new ArrayList<>();

  private final Bindings scope;
  private CharBuffer wrapped = CharBuffer.allocate(0);

  // One bit for the first character, and one for the length, of each prefix so far. They rule out
  // most words without a look-up.
  private long firstChars;
  private long lengths;

  ValuePrefixes(Bindings scope) {
    this.scope = scope;
  }

  void continueFrom(ValuePrefixes real) {
    firstChars = real.firstChars;
    lengths = real.lengths;
  }

  /** Notes a prefix that the producer has bound. */
  void add(String prefix) {
    if (!prefix.isEmpty()) {
      firstChars |= 1L << prefix.charAt(0);
      lengths |= 1L << prefix.length();
    }
  }

  /** False as long as the producer has bound no prefix. */
  boolean mayFind() {
    return lengths != 0;
  }

  /** Returns whether it has found any. */
  boolean searchAttribute(String value) {
    int before = found.size();
    int wordStart = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c == ':') {
        lookUpBefore(value, i);
      } else if (c <= ' ') {
        lookUp(value, wordStart, i);
        wordStart = i + 1;
      }
    }
    lookUp(value, wordStart, value.length());
    return found.size() > before;
  }

  /** Finds every prefix that the producer has declared. */
  void findAll() {
    for (int i = 0; i < scope.size(); i++) {
      Binding binding = scope.get(i);
      if (!binding.prefix.isEmpty()
          && !binding.uri.isEmpty()
          && !binding.isAdded
          && scope.find(binding.prefix) == binding) {
        found.add(binding);
      }
    }
  }

  void searchText(char[] text, int length) {
    for (int i = 0; i < length; i++) {
      if (text[i] == ':') {
        wrapped = wrapped.array() == text ? wrapped : CharBuffer.wrap(text);
        lookUpBefore(wrapped, i);
      }
    }
  }

  /**
   * Looks up the name that ends at a colon. In {@code 1-p:a} that is {@code p}, since no name
   * starts with a digit or a hyphen.
   */
  private void lookUpBefore(CharSequence value, int colon) {
    int start = colon;
    for (int at = colon; at > 0; ) {
      int c = Character.codePointBefore(value, at);
      if (c == ':' || !XmlChars.isNameChar(c)) {
        break;
      }
      at -= Character.charCount(c);
      start = XmlChars.isNameStart(c) ? at : start;
    }
    lookUp(value, start, colon);
  }

  private void lookUp(CharSequence value, int from, int to) {
    if (from < to
        && (lengths & 1L << (to - from)) != 0
        && (firstChars & 1L << value.charAt(from)) != 0) {
      Binding binding = scope.find(value.subSequence(from, to).toString());
      if (binding.depth > 0 && !binding.uri.isEmpty()) {
        found.add(binding);
      }
    }
  }
}
