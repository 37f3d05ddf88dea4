package org.saxwriter.internal.output;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.XmlChars;

/** A place where characters can stand, and which of the ASCII ones are escaped there. */
@SuppressWarnings("ImmutableEnumChecker") // the tables are never written after construction
public enum Escaping {
  TEXT("text", "&<>\r", PlainChars.IN_TEXT),
  /** White space that its producer calls ignorable. */
  IGNORABLE("text", "&<>\r", PlainChars.IN_TEXT),
  /** Ignorable white space whose carriage returns are not escaped. */
  RAW_IGNORABLE("raw text", "", PlainChars.IN_TEXT),
  /** Text whose caller writes entity references of its own. */
  TEXT_WITH_REFERENCES("text", "<>\r", PlainChars.IN_TEXT),
  QUOTED('"', "&<>\r\n\t\""),
  QUOTED_WITH_REFERENCES('"', "<>\r\n\t\""),
  QUOTED_RAW('"', ""),
  /**
   * An HTML attribute value in which the caller has already escaped {@code &} and {@code <} where
   * needed.
   */
  QUOTED_HTML('"', ">\r\n\t\""),
  APOSTROPHED('\'', "&<>\r\n\t'"),
  APOSTROPHED_WITH_REFERENCES('\'', "<>\r\n\t'"),
  APOSTROPHED_RAW('\'', ""),
  /**
   * The value in an entity's declaration. Its escapes are numeric, because a parser does not expand
   * named ones there.
   */
  ENTITY_VALUE("an entity value", "&%\"\r", 0),
  /**
   * The same in XHTML, where {@code >} is escaped too, because an HTML parser would end the
   * declaration there.
   */
  ENTITY_VALUE_IN_XHTML("an entity value", "&%\"\r>", 0),
  CDATA("a CDATA section", "", PlainChars.IN_CDATA),
  /** A section that is split only where the charset demands it, even if non-ASCII is escaped. */
  WHOLE_CDATA("a CDATA section", "", PlainChars.IN_CDATA),
  /** Text in which there are no references, such as a script. Only a {@link Dialect} has it. */
  LITERAL("text", "", PlainChars.IN_TEXT),
  /** Nothing is escaped: the text is markup from the caller, or has been checked already. */
  RAW("raw text", "", PlainChars.IN_TEXT);

  /** The character around a value in this escaping. */
  public final char quote;

  public final boolean isCdata;

  /** False for CDATA and raw output. */
  public final boolean isEscaped;

  final String construct;

  /**
   * The {@link PlainChars} classes whose characters stand here as they are, if the charset has
   * them.
   */
  final int classes;

  /**
   * The output for each ASCII character, as {@link PackedBytes}. It is zero for those that the
   * escaper must decide on.
   */
  final long[] forms = new long[0x80];

  private volatile long @Nullable [] upToTwoBytes;

  Escaping(char quote, String escaped) {
    this(
        "the value",
        quote,
        escaped,
        quote == '"' ? PlainChars.IN_QUOTES : PlainChars.IN_APOSTROPHES);
  }

  Escaping(String construct, String escaped, int asciiClass) {
    this(construct, '"', escaped, asciiClass);
  }

  Escaping(String construct, char quote, String escaped, int asciiClass) {
    this.construct = construct;
    this.quote = quote;
    classes = asciiClass | PlainChars.LATIN1 | PlainChars.WIDE;
    isEscaped = !escaped.isEmpty();
    isCdata = asciiClass == PlainChars.IN_CDATA;
    for (char c = 0; c < 0x7F; c++) {
      if (escaped.indexOf(c) >= 0) {
        forms[c] = PackedBytes.of(escape(c, escaped.contains("%")));
      } else if ((c >= ' ' || XmlChars.isSpace(c)) && !(isCdata && (c == ']' || c == '\r'))) {
        forms[c] = PackedBytes.utf8(c);
      }
    }
  }

  private static String escape(char c, boolean numeric) {
    return switch (numeric ? 0 : c) {
      case '&' -> "&amp;";
      case '<' -> "&lt;";
      case '>' -> "&gt;";
      case '"' -> "&quot;";
      case '\'' -> "&apos;";
      default -> "&#" + (int) c + ";";
    };
  }

  /** The escaping of attribute values between these quotes. */
  public static Escaping attribute(char quote) {
    return quote == '"' ? QUOTED : APOSTROPHED;
  }

  boolean isEntityValue() {
    return this == ENTITY_VALUE || this == ENTITY_VALUE_IN_XHTML;
  }

  public boolean isIgnorable() {
    return this == IGNORABLE || this == RAW_IGNORABLE;
  }

  /** What this becomes in a CDATA section, or where escaping is disabled. */
  public Escaping within(Escaping outer) {
    if (this == IGNORABLE) {
      return outer == RAW ? RAW_IGNORABLE : outer;
    }
    return this == TEXT ? outer : this;
  }

  /** This attribute escaping, with ampersands left alone. */
  public Escaping withReferences() {
    return quote == '"' ? QUOTED_WITH_REFERENCES : APOSTROPHED_WITH_REFERENCES;
  }

  /** This attribute escaping, with nothing escaped. */
  public Escaping raw() {
    return quote == '"' ? QUOTED_RAW : APOSTROPHED_RAW;
  }

  /**
   * A longer table than {@link #forms}, which also has the characters that take two bytes in UTF-8.
   * It is made on first use.
   */
  long[] formsUpToTwoBytes() {
    long[] table = upToTwoBytes;
    if (table == null) {
      table = Arrays.copyOf(forms, 0x800);
      for (char c = 0x80; c < table.length; c++) {
        table[c] = PlainChars.isIn(c, classes) ? PackedBytes.utf8(c) : 0;
      }
      upToTwoBytes = table;
    }
    return table;
  }
}
