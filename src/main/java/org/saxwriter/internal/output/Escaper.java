package org.saxwriter.internal.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Writes characters so that a parser reads them back. The buffer copies the common ones. This class
 * decides on each of the rest: escape it, write a reference, repair it or refuse it.
 */
public final class Escaper {
  /**
   * A parser drops this character at the very start of the output, so there it is written as a
   * reference.
   */
  static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Limits the output that {@link #tryText} holds in the buffer. */
  private static final int LONGEST_HELD_TEXT = 64 * 1024;

  private final Buffer buffer;
  private final Slicer slicer = new Slicer();
  private CharRules rules;
  private Dialect dialect = Dialect.XML;

  /**
   * The escaping of the last text, if that left a CDATA section or a surrogate pair open; otherwise
   * null.
   */
  private @Nullable Escaping unfinished;

  /** The first half of a surrogate pair whose second half has not come yet, or zero. */
  private char high;

  private @Nullable CdataSection section;

  public Escaper(Buffer buffer, CharRules rules) {
    this.buffer = buffer;
    this.rules = rules;
    setRules(rules);
  }

  /** Returns a value as it would be written in this escaping and format. */
  public static String escape(String value, Escaping escaping, Format format) {
    StringWriter escaped = new StringWriter();
    Destination destination = Destination.of(escaped);
    Buffer buffer = Buffer.open(destination, format, true);
    boolean xml11 = format.version() == XmlVersion.V1_1;
    try {
      new Escaper(buffer, new CharRules(destination.charset(format), xml11, format))
          .write(value, escaping);
      buffer.deliver();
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
    buffer.classes = rules.plainClasses;
    setUnfinished(unfinished);
  }

  public void setDialect(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Refuses a text that the output method cannot write, before any of it is written. */
  public void checkDialect(char[] chars, int from, int to, Escaping escaping) {
    dialect.check(chars, from, to, escaping, rules);
  }

  /** Writes part of a run of text, which may end in the middle of a surrogate pair. */
  public void write(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (from < to || escaping.isCdata) {
      escape(chars, from, to, switchTo(escaping));
    }
  }

  private void setUnfinished(@Nullable Escaping escaping) {
    unfinished = escaping;
    buffer.textClasses = escaping == null ? buffer.classes & PlainChars.ALL_TEXT : 0;
  }

  /**
   * Ends the present text, because markup follows. An open CDATA section is closed, and half a
   * surrogate pair is now illegal.
   */
  public void endRun() throws IOException {
    if (unfinished != null) {
      finish(unfinished);
    }
  }

  /** Adds an attribute to the start tag that the buffer ends in. */
  public void attribute(Name name, String value, Escaping escaping) throws IOException {
    int taken = buffer.attribute(name, value, escaping);
    if (taken < value.length()) {
      writeAndEnd(value, taken, value.length(), escaping);
      buffer.endValue(escaping.quote);
    }
  }

  /** The same for a namespace declaration. Its URI is likely to have been written before. */
  public void xmlns(Name name, String uri, Escaping escaping) throws IOException {
    if (buffer.classes != 0 && PlainUris.isPlain(uri)) {
      buffer.plainAttribute(name, uri, escaping);
    } else {
      attribute(name, uri, escaping);
    }
  }

  /**
   * Writes a whole text and returns true, or writes nothing. The output is held until the end of
   * the text, and is removed if a character is refused. So the text need not be checked in a pass
   * of its own.
   */
  public boolean tryText(String text, boolean followsStartTag) throws IOException {
    if (unfinished != null
        || text.isEmpty()
        || text.length() > LONGEST_HELD_TEXT
        || Character.isHighSurrogate(text.charAt(text.length() - 1))) {
      return false;
    }
    // If the text is refused, the element may stay empty, and the > of its tag must then be
    // replaced.
    boolean releases = buffer.holdIfNotYet(followsStartTag ? 1 : 0);
    int start = buffer.held();
    try {
      write(text, Escaping.TEXT);
      return true;
    } catch (Refusal refusal) {
      buffer.truncate(start);
      return false;
    } finally {
      if (releases) {
        buffer.release();
      }
    }
  }

  /** Writes a whole value. */
  public void write(String value, Escaping escaping) throws IOException {
    writeAndEnd(value, 0, value.length(), escaping);
  }

  private void writeAndEnd(String value, int from, int to, Escaping escaping) throws IOException {
    slicer.send(value, from, to, escaping, this, Escaper::write);
    endRun();
  }

  /** Writes text that has been checked, and has nothing to escape, between two pieces of markup. */
  public void literal(String before, String text, String after) throws IOException {
    buffer.put(before);
    write(text, Escaping.RAW);
    buffer.put(after);
  }

  /** Whether a code point, or a lone surrogate, is illegal in this version and dialect. */
  public boolean isIllegal(int c) {
    return !XmlChars.isChar(c, rules.xml11)
        && dialect.form(c, Escaping.TEXT, rules) == Dialect.Form.AS_IN_XML;
  }

  /** Whether the text so far ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    return high != 0;
  }

  private Escaping switchTo(Escaping asked) throws IOException {
    boolean isText = asked == Escaping.IGNORABLE || (asked.isCdata && !rules.allowsCdata());
    Escaping escaping = isText ? Escaping.TEXT : asked;
    if (escaping != unfinished) {
      endRun();
      setUnfinished(escaping.isCdata ? escaping : null);
    }
    return escaping;
  }

  private void finish(Escaping escaping) throws IOException {
    endPair(escaping);
    if (escaping.isCdata) {
      section().end();
    }
    setUnfinished(null);
  }

  private void escape(char[] chars, int from, int to, Escaping escaping) throws IOException {
    int i = from;
    while (i < to) {
      int start = i;
      if (high == 0 && buffer.classes != 0 && (!escaping.isCdata || section().isClear())) {
        int end = buffer.roomFor(i, to);
        i =
            escaping == Escaping.TEXT
                ? buffer.text(chars, i, end)
                : buffer.write(chars, i, end, escaping);
      }
      while (i < to && isOnlyUnencodable(chars[i], escaping)) {
        reference(chars[i++]);
      }
      if (i == start) {
        writeChar(chars[i++], escaping);
      }
    }
  }

  /**
   * Whether an ordinary character needs a reference only because the charset lacks it. This is a
   * shortcut for text such as Greek in ISO-8859-1.
   */
  private boolean isOnlyUnencodable(char c, Escaping escaping) {
    return PlainChars.isIn(c, PlainChars.WIDE)
        && high == 0
        && escaping.isEscaped
        && !rules.text.carries(c);
  }

  private void writeChar(char c, Escaping escaping) throws IOException {
    if (high != 0 && Character.isLowSurrogate(c)) {
      writeCodePoint(Character.toCodePoint(takeHigh(escaping), c), escaping);
      return;
    }
    endPair(escaping);
    if (Character.isHighSurrogate(c)) {
      high = c;
      setUnfinished(escaping);
    } else {
      writeCodePoint(c, escaping);
    }
  }

  private void endPair(Escaping escaping) throws IOException {
    if (high != 0) {
      writeCodePoint(takeHigh(escaping), escaping);
    }
  }

  private char takeHigh(Escaping escaping) {
    char taken = high;
    high = 0;
    setUnfinished(escaping.isCdata ? escaping : null);
    return taken;
  }

  private void writeCodePoint(int given, Escaping escaping) throws IOException {
    Dialect.Form form = dialect.form(given, escaping, rules);
    if (form == Dialect.Form.ITSELF) {
      buffer.putCodePoint(given);
    } else if (form == Dialect.Form.REFERENCE) {
      reference(given);
    } else {
      writeAsXml(given, escaping);
    }
  }

  private void writeAsXml(int given, Escaping escaping) throws IOException {
    int c = rules.repair(given, escaping);
    if (c == CharRules.DROPPED) {
      return;
    }
    if (escaping.isCdata) {
      if (rules.isDirect(c, escaping)) {
        section().put(c);
      } else {
        section().interrupt();
        reference(c);
      }
    } else if (c < 0x7F && escaping.forms[c] != 0 && rules.literals.carries(c)) {
      buffer.put(escaping.forms[c], PackedBytes.length(escaping.forms[c]));
    } else if (rules.isDirect(c, escaping)
        && !(c == BYTE_ORDER_MARK && escaping.isEscaped && buffer.offset() == 0)) {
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
