package org.saxwriter.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;

/**
 * Writes characters so that a parser reads them back. The {@link Scanner} takes the usual ones, and
 * the rest are decided here, one at a time.
 */
public final class Escaper {
  private static final CharRules UNSET = new CharRules(null, false, Format.raw(), false);

  /** The most characters that are taken from a string at once. */
  private static final int SLICE = 512;

  /**
   * A scan has room for at least this many characters. More would grow a short message's buffer.
   */
  private static final int LEAST_RUN = 32;

  private static final char[] NO_CHARS = {};

  private final Buffer buffer;
  private char[] scratch = NO_CHARS;
  private CharRules rules = UNSET;

  /** The scanner may take characters below this one. Zero if the charset lacks some of ASCII. */
  private int scanLimit;

  private Scanner textScanner = Scanner.NONE;

  /** The first half of a surrogate pair whose second half has not come yet, or zero. */
  private char high;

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
    textScanner = scanner(Syntax.TEXT);
  }

  public Scanner textScanner() {
    return textScanner;
  }

  public Scanner scanner(Syntax syntax) {
    return scanLimit == 0 ? Scanner.NONE : syntax.scanner(scanLimit);
  }

  public void reset() {
    high = 0;
    section = null;
  }

  /** Writes part of a run of plain text. */
  public void writeText(char[] chars, int from, int to) throws IOException {
    int i = from;
    if (buffer.fits((to - from) * (long) Scanner.MOST_BYTES) && high == 0) {
      i = textScanner.copy(chars, from, to, buffer);
    }
    if (i < to) {
      write(chars, i, to, Syntax.TEXT);
    }
  }

  /**
   * Writes a string as plain text if it is short and has nothing unusual, or else returns false.
   */
  public boolean writeTextIfUsual(String value) throws IOException {
    // It makes no room, so that nothing leaves the buffer if the text is then refused.
    return buffer.fits(value.length() * (long) Scanner.MOST_BYTES)
        && writeIfUsual(value, textScanner);
  }

  private boolean writeIfUsual(String value, Scanner scanner) throws IOException {
    if (value.length() > SLICE || high != 0) {
      return false;
    }
    buffer.require(value.length() * Scanner.MOST_BYTES);
    int end = scanner.copy(value, buffer.bytes, buffer.position);
    if (end != Scanner.STOPPED) {
      buffer.position = end;
    }
    return end != Scanner.STOPPED;
  }

  /** Writes part of a run of text, which may end in the middle of a surrogate pair. */
  public void write(char[] chars, int from, int to, Syntax syntax) throws IOException {
    Scanner scanner = scanner(syntax);
    int i = from;
    while (i < to) {
      int start = i;
      if (high == 0 && chars[i] < scanLimit && (syntax != Syntax.CDATA || section().isClear())) {
        buffer.require(Math.min(to - i, LEAST_RUN) * Scanner.MOST_BYTES);
        int end = i + Math.min(to - i, buffer.room() / Scanner.MOST_BYTES);
        i = scanner.copy(chars, i, end, buffer);
      }
      while (i < to && isOnlyUnencodable(chars[i], syntax)) {
        buffer.putReference(chars[i++]);
      }
      if (i == start) {
        writeChar(chars[i++], syntax);
      }
    }
  }

  /** A shortcut for text in a script that the charset lacks, where every letter is a reference. */
  private boolean isOnlyUnencodable(char c, Syntax syntax) {
    return c > 0xFF
        && c < Character.MIN_SURROGATE
        && high == 0
        && syntax.isEscaped
        && !rules.text.carries(c);
  }

  /** Writes a whole value, other than a CDATA section. */
  public void write(String value, Syntax syntax) throws IOException {
    if (!writeIfUsual(value, scanner(syntax))) {
      for (int from = 0; from < value.length(); from += SLICE) {
        write(slice(value, from), 0, sliceLength(value, from), syntax);
      }
      endRun(syntax);
    }
  }

  /** The next characters of a string, in an array that the next call overwrites. */
  public char[] slice(String value, int from) {
    int length = sliceLength(value, from);
    if (scratch.length < length) {
      scratch = new char[SLICE];
    }
    value.getChars(from, from + length, scratch, 0);
    return scratch;
  }

  public static int sliceLength(String value, int from) {
    return Math.min(value.length() - from, SLICE);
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
    } else if (isDirect(c, syntax.isEscaped ? rules.text : rules.literals)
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
