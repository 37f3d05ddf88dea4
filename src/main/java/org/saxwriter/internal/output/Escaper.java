package org.saxwriter.internal.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;

/**
 * Writes characters so that a parser reads them back. The buffer copies the plain ones, and the
 * rest are decided here, one at a time.
 */
public final class Escaper {
  /** As the first character of an output, a parser would drop it. */
  static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Buffer buffer;
  private final Slicer slicer = new Slicer();
  private CharRules rules;
  private Dialect dialect = Dialect.XML;

  /** The {@link Plain} classes that the rules allow. */
  private int classes;

  /** The syntax of a run that has left a CDATA section or a surrogate pair open, if one has. */
  private @Nullable Syntax unfinished;

  /** The first half of a surrogate pair whose second half has not come yet, or zero. */
  private char high;

  private @Nullable CdataSection section;

  public Escaper(Buffer buffer, CharRules rules) {
    this.buffer = buffer;
    this.rules = rules;
    classes = rules.plainClasses;
  }

  /** Returns a value as it would be written in this syntax and format. */
  public static String escape(String value, Syntax syntax, Format format) {
    StringWriter escaped = new StringWriter();
    Destination destination = Destination.of(escaped);
    Buffer buffer = destination.open(format, true);
    boolean xml11 = format.version() == XmlVersion.V1_1;
    try {
      new Escaper(buffer, new CharRules(destination.charset(format), xml11, format))
          .write(value, syntax);
      buffer.drain();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escaped.toString();
  }

  public CharRules rules() {
    return rules;
  }

  public void setRules(CharRules rules) {
    this.rules = rules;
    classes = rules.plainClasses;
  }

  public void setDialect(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Refuses now what the dialect would refuse part-way through this text. */
  public void checkDialect(char[] chars, int from, int to, Syntax syntax) {
    dialect.check(chars, from, to, syntax, rules);
  }

  /** Writes part of a run of text, which may end in the middle of a surrogate pair. */
  public void write(char[] chars, int from, int to, Syntax syntax) throws IOException {
    if (isUsual(syntax)) {
      int stop = buffer.write(chars, from, to, Syntax.TEXT, classes & Plain.ALL_TEXT);
      if (stop < to) {
        Aside.run(Escaper::spell, this, chars, stop, to, syntax);
      }
    } else if (from < to || syntax.isCdata) {
      Aside.run(Escaper::switchAndSpell, this, chars, from, to, syntax);
    }
  }

  /** The same for a string. */
  public void text(String text, Syntax syntax) throws IOException {
    int taken = isUsual(syntax) ? buffer.write(text, classes & Plain.ALL_TEXT) : 0;
    if (taken < text.length() || syntax.isCdata) {
      Aside.run(Escaper::writeSlices, this, text, taken, text.length(), syntax);
    }
  }

  private boolean isUsual(Syntax syntax) {
    return syntax == Syntax.TEXT && unfinished == null && classes != 0;
  }

  /** Ends a run of text: half a surrogate pair can no longer be completed, and a section closes. */
  public void endRun() throws IOException {
    if (unfinished != null) {
      finish(unfinished);
    }
  }

  /** Adds an attribute to the start tag that the buffer ends in. A lead precedes its name. */
  public void attribute(char lead, Name name, String value, Syntax syntax) throws IOException {
    int taken = buffer.attribute(lead, name, syntax.quote, value, syntax.classes & classes);
    if (taken < value.length()) {
      Aside.run(Escaper::writeAndEnd, this, value, taken, value.length(), syntax);
    }
    buffer.endValue(syntax.quote);
  }

  /** Writes a whole value. */
  public void write(String value, Syntax syntax) throws IOException {
    writeAndEnd(value, 0, value.length(), syntax);
  }

  private void writeAndEnd(String value, int from, int to, Syntax syntax) throws IOException {
    writeSlices(value, from, to, syntax);
    endRun();
  }

  private void writeSlices(String text, int from, int to, Syntax syntax) throws IOException {
    slicer.send(text, from, to, syntax, this, Escaper::write);
  }

  /** Writes text that has been checked, and has nothing to escape, between two pieces of markup. */
  public void literal(String before, String text, String after) throws IOException {
    buffer.put(before);
    write(text, Syntax.RAW);
    buffer.put(after);
  }

  /** The same for a range. */
  public void literal(String before, char[] chars, int from, int to, String after)
      throws IOException {
    buffer.put(before);
    write(chars, from, to, Syntax.RAW);
    buffer.put(after);
  }

  /** Whether a code point, or a lone surrogate, is illegal in this version and dialect. */
  public boolean isIllegal(int c) {
    return !XmlChars.isChar(c, rules.xml11)
        && dialect.form(c, Syntax.TEXT, rules) == Dialect.Form.AS_IN_XML;
  }

  /** Whether the text so far ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    return high != 0;
  }

  private void switchAndSpell(char[] chars, int from, int to, Syntax syntax) throws IOException {
    spell(chars, from, to, switchTo(syntax));
  }

  private Syntax switchTo(Syntax asked) throws IOException {
    Syntax syntax = asked.isCdata && !rules.allowsCdata() ? Syntax.TEXT : asked;
    if (syntax != unfinished) {
      endRun();
      unfinished = syntax.isCdata ? syntax : null;
    }
    return syntax;
  }

  private void finish(Syntax syntax) throws IOException {
    endPair(syntax);
    if (syntax.isCdata) {
      section().end();
    }
    unfinished = null;
  }

  private void spell(char[] chars, int from, int to, Syntax syntax) throws IOException {
    int plain = syntax.classes & classes;
    int i = from;
    while (i < to) {
      int start = i;
      if (high == 0 && plain != 0 && (!syntax.isCdata || section().isClear())) {
        i = buffer.write(chars, i, buffer.roomFor(i, to), syntax, plain);
      }
      while (i < to && isOnlyUnencodable(chars[i], syntax)) {
        reference(chars[i++]);
      }
      if (i == start) {
        writeChar(chars[i++], syntax);
      }
    }
  }

  /** A shortcut for text in a script that the charset lacks, where every letter is a reference. */
  private boolean isOnlyUnencodable(char c, Syntax syntax) {
    return Plain.isIn(c, Plain.WIDE) && high == 0 && syntax.isEscaped && !rules.text.carries(c);
  }

  private void writeChar(char c, Syntax syntax) throws IOException {
    if (high != 0 && Character.isLowSurrogate(c)) {
      writeCodePoint(Character.toCodePoint(takeHigh(syntax), c), syntax);
      return;
    }
    endPair(syntax);
    if (Character.isHighSurrogate(c)) {
      high = c;
      unfinished = syntax;
    } else {
      writeCodePoint(c, syntax);
    }
  }

  private void endPair(Syntax syntax) throws IOException {
    if (high != 0) {
      writeCodePoint(takeHigh(syntax), syntax);
    }
  }

  private char takeHigh(Syntax syntax) {
    char taken = high;
    high = 0;
    unfinished = syntax.isCdata ? syntax : null;
    return taken;
  }

  private void writeCodePoint(int given, Syntax syntax) throws IOException {
    Dialect.Form form = dialect.form(given, syntax, rules);
    if (form == Dialect.Form.ITSELF) {
      buffer.putCodePoint(given);
    } else if (form == Dialect.Form.REFERENCE) {
      reference(given);
    } else {
      writeAsXml(given, syntax);
    }
  }

  private void writeAsXml(int given, Syntax syntax) throws IOException {
    int c = rules.repair(given, syntax);
    if (c == CharRules.DROPPED) {
      return;
    }
    if (syntax.isCdata) {
      if (rules.isDirect(c, syntax)) {
        section().put(c);
      } else {
        section().interrupt();
        reference(c);
      }
    } else if (c < 0x7F && syntax.spellings[c] != 0 && rules.literals.carries(c)) {
      buffer.put(syntax.spellings[c], Spelling.length(syntax.spellings[c]));
    } else if (rules.isDirect(c, syntax)
        && !(c == BYTE_ORDER_MARK && syntax.isEscaped && buffer.offset() == 0)) {
      buffer.putCodePoint(c);
    } else {
      reference(c);
    }
  }

  /** Writes a decimal character reference. */
  private void reference(int c) throws IOException {
    long digits = ';';
    int length = 1;
    int rest = c;
    do {
      digits = digits << Byte.SIZE | ('0' + rest % 10);
      rest /= 10;
      length++;
    } while (rest > 0);
    buffer.put('&' | '#' << Byte.SIZE, 2);
    buffer.store(digits, length);
  }

  private CdataSection section() {
    if (section == null) {
      section = new CdataSection(buffer);
    }
    return section;
  }
}
