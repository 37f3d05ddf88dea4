package org.saxwriter.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.output.charsets.Charsets;
import org.saxwriter.internal.output.charsets.Repertoire;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.saxwriter.internal.xml.XmlChars;

/** Which characters may be written, and how, under one charset, XML version and format. */
public final class CharRules {
  /** What {@link #repair} returns for a character that is left out. */
  static final int DROPPED = -1;

  private static final int REPLACEMENT = 0xFFFD;

  public final boolean xml11;

  /**
   * The characters that can stand where XML has no references, such as in a name. If the charset is
   * unknown, assume that it has them all.
   */
  final Repertoire literals;

  final Repertoire text;

  /** The {@link PlainChars} classes that can be copied into text. */
  final int plainClasses;

  public final IllegalContent policy;

  /**
   * The charset that the output is really in, if only ASCII may be written because nothing declares
   * it.
   */
  private final @Nullable Charset undeclared;

  /** Takes the charset, or null if it is unknown. */
  public CharRules(@Nullable Charset charset, boolean xml11, Format format) {
    this(charset, xml11, format, null);
  }

  /**
   * The rules for XML that has no declaration, in a charset that would need one. Text keeps to
   * ASCII. So do names and comments, unless the caller may supply the declaration.
   */
  public static CharRules undeclared(
      Charset charset, boolean mayBeDeclared, boolean xml11, Format format) {
    boolean isAscii = !mayBeDeclared && Charsets.extendsAscii(charset);
    return new CharRules(
        isAscii ? US_ASCII : charset,
        xml11,
        format.withNonAsciiEscaped(true),
        isAscii ? charset : null);
  }

  private CharRules(
      @Nullable Charset charset, boolean xml11, Format format, @Nullable Charset undeclared) {
    this.undeclared = undeclared;
    this.xml11 = xml11;
    policy = format.illegalContent();
    literals = charset == null ? Repertoire.UNICODE : Repertoire.of(charset);
    text = charset == null || format.nonAsciiEscaped() ? Repertoire.ASCII : literals;
    plainClasses = PlainChars.below(Math.min(literals.limit, text.limit));
  }

  /**
   * Whether a legal character that has no fixed escape can be written as it is, and not as a
   * character reference.
   */
  boolean isDirect(int c, Escaping escaping) {
    return literals.carries(c)
        && (text.carries(c) || !(escaping.isEscaped || escaping == Escaping.CDATA))
        && !XmlChars.needsReference(c, xml11)
        // Xerces drops a supplementary character that stands in an entity value as it is.
        && !(escaping.isEntityValue() && Character.isSupplementaryCodePoint(c));
  }

  /** Whether the charset has the brackets that a CDATA section needs. */
  boolean allowsCdata() {
    return literals.carries('[') && literals.carries(']');
  }

  /** Whether illegal content is replaced or dropped, rather than refused. */
  public boolean repairs() {
    return policy != IllegalContent.REFUSE;
  }

  public boolean isLegal(int c) {
    return XmlChars.isChar(c, xml11);
  }

  /**
   * Returns a legal character unchanged. An illegal one is refused, or gives U+FFFD or {@link
   * #DROPPED}, as the format says.
   */
  int repair(int c, Escaping escaping) {
    if (XmlChars.isChar(c, xml11)) {
      return c;
    }
    if (policy == IllegalContent.REFUSE) {
      throw forbidden(c, escaping.construct).repairable();
    }
    return policy == IllegalContent.DROP ? DROPPED : REPLACEMENT;
  }

  private static Refusal forbidden(int c, String construct) {
    String subject = Refusal.codePoint(c) + " in " + construct;
    if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
      return new Refusal(subject, "a lone surrogate is not a character");
    }
    return XmlChars.isChar(c, true)
        ? new Refusal(subject, "XML 1.0 forbids this character").needsXml11()
        : new Refusal(subject, "XML forbids this character");
  }

  /** Refuses a text that has an illegal character, before any of it is written. */
  public void checkText(String value, Escaping escaping) {
    checkText(value, 0, value.length(), escaping);
  }

  /** The same for part of a text. */
  public void checkText(String value, int from, int to, Escaping escaping) {
    for (int i = from; i < to; i++) {
      if (isSuspect(value.charAt(i))) {
        int c = value.codePointAt(i);
        repair(c, escaping);
        i += Character.charCount(c) - 1;
      }
    }
  }

  /** The same for a range. */
  public void checkText(char[] chars, int from, int to, Escaping escaping) {
    for (int i = from; i < to; i++) {
      if (isSuspect(chars[i])) {
        int c = Character.codePointAt(chars, i, to);
        repair(c, escaping);
        i += Character.charCount(c) - 1;
      }
    }
  }

  private static boolean isSuspect(char c) {
    return !PlainChars.isIn(c, PlainChars.ASCII | PlainChars.LATIN1 | PlainChars.WIDE);
  }

  /** Refuses a namespace URI with an illegal character. Repair could make two URIs the same. */
  public void checkUri(String uri) {
    if (!PlainUris.isPlain(uri)) {
      for (int c : uri.codePoints().toArray()) {
        if (!isLegal(c)) {
          throw forbidden(c, "the namespace URI " + Refusal.quote(uri));
        }
      }
    }
  }

  /**
   * True if the name is ASCII or the charset has all of Unicode. Otherwise {@link #checkName} has
   * to look at each character.
   */
  public boolean surelyCarries(Name name) {
    return name.isAscii || literals == Repertoire.UNICODE;
  }

  /** Refuses a name that the charset cannot carry. */
  public void checkName(Name name, String construct) {
    if (!surelyCarries(name)) {
      checkLiteral(name.text, construct);
    }
  }

  /** Refuses a name or identifier that cannot be written as it is. */
  public void checkLiteral(String value, String construct) {
    int first = firstUnwritable(value);
    if (first >= 0) {
      throw unwritable(value.codePointAt(first), construct + " " + Refusal.quote(value));
    }
  }

  /** Whether a name can be written as it is. */
  public boolean isWritable(String name) {
    return firstUnwritable(name) < 0;
  }

  private int firstUnwritable(String value) {
    int i = 0;
    int usualLimit = Math.min(literals.limit, 0x7F);
    while (i < value.length()
        && value.charAt(i) < usualLimit
        && (value.charAt(i) >= ' ' || value.charAt(i) == '\n')) {
      i++;
    }
    while (i < value.length()) {
      int c = value.codePointAt(i);
      if (!isWritable(c)) {
        return i;
      }
      i += Character.charCount(c);
    }
    return -1;
  }

  private boolean isWritable(int c) {
    return isLiteral(c) && literals.carries(c);
  }

  private boolean isLiteral(int c) {
    return XmlChars.isChar(c, xml11) && !XmlChars.needsReference(c, xml11);
  }

  private Refusal unwritable(int c, String construct) {
    if (!isLegal(c)) {
      return forbidden(c, construct);
    }
    String subject = Refusal.codePoint(c) + " in " + construct;
    if (undeclared != null && isLiteral(c) && Repertoire.of(undeclared).carries(c)) {
      return new Refusal(
              subject,
              "nothing tells a parser that a fragment is in "
                  + undeclared
                  + ", and XML has no character references here")
          .withRemedy(Setting.DECLARATION, "declares it");
    }
    return isLiteral(c)
        ? new Refusal(
                subject,
                requireNonNullElse(undeclared, literals.charset)
                    + " cannot encode it, and XML has no character references here")
            .needsOtherEncoding()
        : new Refusal(subject, "only a character reference can carry it, and XML has none here");
  }

  /** True if a comment needs neither repair nor refusal. If false, {@link #comment} decides. */
  public boolean isPlainComment(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (chars[i] == '-' ? i + 1 == to || chars[i + 1] == '-' : !isWritable(chars[i])) {
        return false;
      }
    }
    return true;
  }

  /** Returns the text of a comment as it can be written, or refuses it. */
  public String comment(String value) {
    String safe = delimited(value, "the comment", "--");
    if (!safe.endsWith("-")) {
      return safe;
    }
    if (policy == IllegalContent.REFUSE) {
      throw new Refusal(
              "the comment " + Refusal.quote(value),
              "it cannot end in \"-\", which would make \"--\"")
          .repairable();
    }
    return policy == IllegalContent.DROP ? safe.substring(0, safe.length() - 1) : safe + " ";
  }

  /** Returns what stands between the delimiters of a processing instruction, or refuses it. */
  public String instruction(String target, @Nullable String data) {
    checkName(Name.withoutColon(target, Name.OF_TARGET), Name.OF_TARGET);
    if (target.equalsIgnoreCase("xml")) {
      throw new Refusal(
          Name.OF_TARGET + " " + Refusal.quote(target), "it is reserved for the XML declaration");
    }
    return data == null
        ? target
        : target + ' ' + delimited(data, "the processing instruction", "?>");
  }

  private String delimited(String value, String construct, String delimiter) {
    if (firstUnwritable(value) < 0 && !value.contains(delimiter)) {
      return value;
    }
    String subject = construct + " " + Refusal.quote(value);
    StringBuilder safe = new StringBuilder();
    for (int given : value.codePoints().toArray()) {
      int c = repairLiteral(given, subject);
      boolean delimits =
          c == delimiter.charAt(1)
              && !safe.isEmpty()
              && safe.charAt(safe.length() - 1) == delimiter.charAt(0);
      if (delimits && policy == IllegalContent.REFUSE) {
        throw new Refusal(subject, "it cannot contain \"" + delimiter + "\"").repairable();
      } else if (delimits && policy == IllegalContent.REPLACE) {
        safe.append(' ').appendCodePoint(c);
      } else if (!delimits && c != DROPPED) {
        safe.appendCodePoint(c);
      }
    }
    return safe.toString();
  }

  private int repairLiteral(int c, String subject) {
    if (isWritable(c)) {
      return c;
    }
    if (isLiteral(c) || policy == IllegalContent.REFUSE) {
      throw isLiteral(c) ? unwritable(c, subject) : unwritable(c, subject).repairable();
    }
    if (policy == IllegalContent.DROP) {
      return DROPPED;
    }
    return c == '\r' ? c : literals.carries(REPLACEMENT) ? REPLACEMENT : '?';
  }

  /** Puts a reference in place of each character that cannot be written as it is. */
  public String withReferences(String spelled) {
    StringBuilder out = new StringBuilder();
    spelled
        .codePoints()
        .forEach(c -> out.append(isWritable(c) ? Character.toString(c) : "&#" + c + ";"));
    return out.toString();
  }
}
