package org.saxwriter.internal.output;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A place where characters can stand, and how the ASCII ones are spelled there. */
@SuppressWarnings("ImmutableEnumChecker") // the tables are never written after construction
public enum Syntax {
  TEXT("text", "&<>\r", Plain.IN_TEXT),
  /** Text whose caller writes entity references of its own. */
  TEXT_WITH_REFERENCES("text", "<>\r", Plain.IN_TEXT),
  QUOTED('"', "&<>\r\n\t\""),
  QUOTED_WITH_REFERENCES('"', "<>\r\n\t\""),
  QUOTED_RAW('"', ""),
  /** An HTML attribute value, in which the caller has escaped what it must of the other two. */
  QUOTED_HTML('"', ">\r\n\t\""),
  APOSTROPHED('\'', "&<>\r\n\t'"),
  APOSTROPHED_WITH_REFERENCES('\'', "<>\r\n\t'"),
  APOSTROPHED_RAW('\'', ""),
  /** Takes character references only: a parser expands no other while it reads the declaration. */
  ENTITY_VALUE("an entity value", "&%\"\r", 0),
  CDATA("a CDATA section", "", Plain.IN_CDATA),
  /** A section that is split only where the charset demands it, even if non-ASCII is escaped. */
  WHOLE_CDATA("a CDATA section", "", Plain.IN_CDATA),
  /** Text in which there are no references, such as a script. Only a {@link Dialect} has it. */
  LITERAL("text", "", Plain.IN_TEXT),
  /** What has been checked before, and the caller's own markup. */
  RAW("raw text", "", Plain.IN_TEXT);

  /** The character around a value in this syntax. */
  public final char quote;

  public final boolean isCdata;

  /** False for CDATA and raw output. */
  public final boolean isEscaped;

  final String construct;

  /** The {@link Plain} classes whose characters stand here as they are, if the charset has them. */
  final int classes;

  /** A {@link Spelling} for each ASCII character, or zero where it takes a closer look. */
  final long[] spellings = new long[0x80];

  private volatile long @Nullable [] upToTwoBytes;

  Syntax(char quote, String escaped) {
    this("the value", quote, escaped, quote == '"' ? Plain.IN_QUOTES : Plain.IN_APOSTROPHES);
  }

  Syntax(String construct, String escaped, int asciiClass) {
    this(construct, '"', escaped, asciiClass);
  }

  Syntax(String construct, char quote, String escaped, int asciiClass) {
    this.construct = construct;
    this.quote = quote;
    classes = asciiClass | Plain.LATIN1 | Plain.WIDE;
    isEscaped = !escaped.isEmpty();
    isCdata = asciiClass == Plain.IN_CDATA;
    for (char c = 0; c < 0x7F; c++) {
      if (escaped.indexOf(c) >= 0) {
        spellings[c] = Spelling.of(escape(c, escaped.contains("%")));
      } else if ((c >= ' ' || XmlChars.isSpace(c)) && !(isCdata && (c == ']' || c == '\r'))) {
        spellings[c] = Spelling.utf8(c);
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

  /** The syntax of attribute values between these quotes. */
  public static Syntax attribute(char quote) {
    return quote == '"' ? QUOTED : APOSTROPHED;
  }

  /** This attribute syntax, with ampersands left alone. */
  public Syntax withReferences() {
    return quote == '"' ? QUOTED_WITH_REFERENCES : APOSTROPHED_WITH_REFERENCES;
  }

  /** This attribute syntax, with nothing escaped. */
  public Syntax raw() {
    return quote == '"' ? QUOTED_RAW : APOSTROPHED_RAW;
  }

  /** The spellings, and those of the plain characters that take two bytes in UTF-8. */
  long[] spellingsUpToTwoBytes() {
    long[] table = upToTwoBytes;
    if (table == null) {
      table = Arrays.copyOf(spellings, 0x800);
      for (char c = 0x80; c < table.length; c++) {
        table[c] = Plain.isIn(c, classes) ? Spelling.utf8(c) : 0;
      }
      upToTwoBytes = table;
    }
    return table;
  }
}
