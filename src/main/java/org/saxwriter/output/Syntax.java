package org.saxwriter.output;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A place where characters can stand, and how the ASCII ones are spelled there. */
@SuppressWarnings("ImmutableEnumChecker") // the tables are never written after construction
public enum Syntax {
  TEXT("text", "&<>\r"),
  /** Text whose caller writes entity references of its own. */
  TEXT_WITH_REFERENCES("text", "<>\r"),
  QUOTED('"', "&<>\r\n\t\""),
  QUOTED_WITH_REFERENCES('"', "<>\r\n\t\""),
  QUOTED_RAW('"', ""),
  APOSTROPHED('\'', "&<>\r\n\t'"),
  APOSTROPHED_WITH_REFERENCES('\'', "<>\r\n\t'"),
  APOSTROPHED_RAW('\'', ""),
  /** Takes character references only: a parser expands no other while it reads the declaration. */
  ENTITY_VALUE("an entity value", "&%\"\r"),
  CDATA("a CDATA section", ""),
  /** What has been checked before, and the caller's own markup. */
  RAW("raw text", "");

  /** The character around a value in this syntax. */
  public final char quote;

  final String construct;

  /** False for CDATA and raw output. */
  final boolean isEscaped;

  @SuppressWarnings("EnumOrdinal") // any distinct numbers would do
  final int bit = 1 << ordinal();

  /** A {@link Spelling} for each ASCII character, or zero where it takes a closer look. */
  final long[] spellings = new long[0x80];

  /** Made on demand. Threads may race here: a scanner has only final fields. */
  private final @Nullable Scanner[] scanners = new Scanner[3];

  Syntax(char quote, String escaped) {
    this("the value", quote, escaped);
  }

  Syntax(String construct, String escaped) {
    this(construct, '"', escaped);
  }

  Syntax(String construct, char quote, String escaped) {
    this.construct = construct;
    this.quote = quote;
    isEscaped = !escaped.isEmpty();
    for (char c = 0; c < 0x7F; c++) {
      if (escaped.indexOf(c) >= 0) {
        spellings[c] = Spelling.of(escape(c, escaped.contains("%")));
      } else if (c >= ' ' || XmlChars.isSpace(c)) {
        spellings[c] = Spelling.utf8(c);
      }
    }
  }

  static {
    CDATA.spellings[']'] = 0;
    CDATA.spellings['\r'] = 0;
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

  /** The scanner for a charset that has every character below the limit. */
  Scanner scanner(int limit) {
    int index = limit > 0xFFFF ? 2 : limit > 0xFF ? 1 : 0;
    Scanner scanner = scanners[index];
    if (scanner == null) {
      long[] table = Arrays.copyOf(spellings, index == 2 ? 0x800 : index == 1 ? 0x100 : 0x80);
      // The control characters below U+00A0 depend on the version of XML.
      for (int c = 0xA0; c < table.length; c++) {
        table[c] = Spelling.utf8(c);
      }
      scanner = new Scanner(table, index == 2 ? limit : 0, bit);
      scanners[index] = scanner;
    }
    return scanner;
  }
}
