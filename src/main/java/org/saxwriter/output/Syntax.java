package org.saxwriter.output;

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

  /** A {@link Spelling} for each ASCII character, or zero where it takes a closer look. */
  final long[] spellings = new long[0x80];

  Syntax(char quote, String escaped) {
    this("the value", quote, escaped);
  }

  Syntax(String construct, String escaped) {
    this(construct, '"', escaped);
  }

  Syntax(String construct, char quote, String escaped) {
    this.construct = construct;
    this.quote = quote;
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

  boolean isRaw() {
    return this == RAW || this == QUOTED_RAW || this == APOSTROPHED_RAW;
  }
}
