package org.saxwriter.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;

/**
 * Writes characters so that a parser reads them back. The {@link Scanner} takes the usual ones, and
 * the rest are decided here, one at a time.
 */
public final class Escaper {
  /** The most that one char can become: a reference with five digits. */
  public static final int MOST_BYTES_PER_CHAR = 8;

  private static final CharRules UNSET = new CharRules(null, false, Format.raw(), false);
  private static final int MOST_SCRATCH = 1024;

  private final Buffer buffer;
  private CharRules rules = UNSET;

  /** The scanner may take characters below this one. Zero if the charset lacks some of ASCII. */
  private int scanLimit;

  /** The first half of a surrogate pair whose second half has not come yet, or zero. */
  private char high;

  private char[] scratch = new char[64];
  private @Nullable CdataSection section;

  public Escaper(Buffer buffer) {
    this.buffer = buffer;
  }

  public CharRules rules() {
    return rules;
  }

  public void setRules(CharRules rules) {
    this.rules = rules;
    scanLimit = rules.literals.limit < 0x7F ? 0 : rules.text.limit;
  }

  public void reset() {
    high = 0;
    section = null;
  }

  /** Writes part of a run of text, which may end in the middle of a surrogate pair. */
  public void write(char[] chars, int from, int to, Syntax syntax) throws IOException {
    int i = scan(chars, from, to, syntax);
    if (i < to) {
      writeRest(chars, i, to, syntax);
    }
  }

  /** Writes a whole value. */
  public void write(String value, Syntax syntax) throws IOException {
    int from = 0;
    while (from < value.length()) {
      int count = copyToScratch(value, from);
      write(scratch, 0, count, syntax);
      from += count;
    }
    endRun(syntax);
  }

  /** Copies as much of a string as fits into {@link #scratch}, and returns how much that is. */
  public int copyToScratch(String value, int from) {
    int count = value.length() - from;
    if (count > scratch.length) {
      if (scratch.length < MOST_SCRATCH) {
        scratch = new char[Math.min(count * 2, MOST_SCRATCH)];
      }
      count = Math.min(count, scratch.length);
    }
    value.getChars(from, from + count, scratch, 0);
    return count;
  }

  public char[] scratch() {
    return scratch;
  }

  /** The first half of a surrogate pair that the text so far ends in, or zero. */
  public char unpairedSurrogate() {
    return high;
  }

  /** Ends a run of text: half a surrogate pair can no longer be completed. */
  public void endRun(Syntax syntax) throws IOException {
    if (high != 0) {
      char lone = high;
      high = 0;
      writeCodePoint(lone, syntax);
    }
  }

  /** Ends what has been written as {@link Syntax#CDATA}, or writes an empty section. */
  public void endCdata() throws IOException {
    endRun(Syntax.CDATA);
    section().end();
  }

  private int scan(char[] chars, int from, int to, Syntax syntax) throws IOException {
    boolean clear = high == 0 && scanLimit != 0 && (syntax != Syntax.CDATA || section().isClear());
    return clear ? Scanner.copy(buffer, chars, from, to, syntax.spellings, scanLimit) : from;
  }

  private void writeRest(char[] chars, int from, int to, Syntax syntax) throws IOException {
    int i = from;
    while (i < to) {
      writeChar(chars[i++], syntax);
      if (i < to && chars[i] < scanLimit) {
        i = scan(chars, i, to, syntax);
      }
    }
  }

  private void writeChar(char c, Syntax syntax) throws IOException {
    if (high != 0 && Character.isLowSurrogate(c)) {
      int pair = Character.toCodePoint(high, c);
      high = 0;
      writeCodePoint(pair, syntax);
      return;
    }
    endRun(syntax);
    if (Character.isHighSurrogate(c)) {
      high = c;
    } else {
      writeCodePoint(c, syntax);
    }
  }

  private void writeCodePoint(int given, Syntax syntax) throws IOException {
    int c = rules.repair(given, syntax.construct);
    if (c == CharRules.DROPPED) {
      return;
    }
    if (syntax == Syntax.CDATA) {
      if (isDirect(c, rules.cdata)) {
        section().put(c);
      } else {
        section().interrupt();
        buffer.putReference(c);
      }
    } else if (c < 0x7F && syntax.spellings[c] != 0 && rules.literals.carries(c)) {
      buffer.putWord(syntax.spellings[c]);
    } else if (isDirect(c, syntax.isRaw() ? rules.literals : rules.text)
        // Xerces drops a supplementary character that stands in an entity value as it is.
        && !(syntax == Syntax.ENTITY_VALUE && Character.isSupplementaryCodePoint(c))) {
      buffer.putCodePoint(c);
    } else {
      buffer.putReference(c);
    }
  }

  private boolean isDirect(int c, Repertoire repertoire) {
    return repertoire.carries(c)
        && rules.literals.carries(c)
        && !XmlChars.needsReference(c, rules.xml11);
  }

  private CdataSection section() {
    if (section == null) {
      section = new CdataSection(buffer);
    }
    return section;
  }
}
