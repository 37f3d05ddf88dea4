package org.saxwriter.internal.output.charsets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;

/** What readers outside Java make of the JDK's charsets: their names, and their bytes. */
public final class Charsets {
  /** The charsets that IANA has registered, and that the JDK gives a private name. */
  private static final Map<String, String> REGISTERED =
      Map.of(
          "x-UTF-16LE-BOM", "UTF-16",
          "X-UTF-32BE-BOM", "UTF-32",
          "X-UTF-32LE-BOM", "UTF-32",
          "x-windows-874", "windows-874",
          "x-iso-8859-11", "ISO-8859-11");

  private Charsets() {}

  /**
   * The name for an XML declaration: the registered one, or else the one given, if it can stand
   * there. Only Java knows the names that start with {@code x-}, so they are the last resort.
   */
  static String label(Charset charset, @Nullable String given) {
    if (charset.equals(UTF_8)) {
      return "UTF-8";
    }
    String name = REGISTERED.getOrDefault(charset.name(), charset.name());
    if (!name.startsWith("x-")) {
      return name;
    }
    if (given != null && given.matches("(?![xX]-)[A-Za-z][A-Za-z0-9._-]*")) {
      return given;
    }
    return charset.aliases().stream()
        .filter(name.substring(2)::equalsIgnoreCase)
        .findAny()
        .orElse(name);
  }

  /** The charset of a name. Throws an IllegalArgumentException if XML cannot be written in it. */
  public static Charset forName(String encoding) {
    return encoding.equals("UTF-8")
        ? UTF_8
        : Format.raw().withEncoding(encoding).encoding().orElseThrow();
  }

  /** Whether two charsets have the same name in an XML declaration. */
  static boolean areAlike(Charset one, Charset other) {
    return label(one, null).equals(label(other, null));
  }

  public static boolean isIso8859(Charset charset) {
    return label(charset, null).startsWith("ISO-8859-");
  }

  static boolean isSubsetOfUtf8(Charset charset) {
    return charset.equals(UTF_8) || charset.equals(US_ASCII);
  }

  /** Whether a parser can read this charset only if the XML declaration names it. */
  static boolean needsLabel(Charset charset) {
    return !isSubsetOfUtf8(charset) && !label(charset, null).equals("UTF-16");
  }

  /** Whether all of ASCII that XML 1.0 allows has ASCII's bytes. */
  public static boolean extendsAscii(Charset charset) {
    StringBuilder characters = new StringBuilder("\t\n\r");
    for (char c = ' '; c < 0x80; c++) {
      characters.append(c);
    }
    String ascii = characters.toString();
    byte[] bytes = ascii.getBytes(US_ASCII);
    return Arrays.equals(ascii.getBytes(charset), bytes)
        && new String(bytes, charset).equals(ascii);
  }

  /**
   * Whether the JDK writes a character as bytes that the GNU C library's iconv, and so libxml2,
   * refuses. Python refuses those of EUC-KR and ISO-2022.
   */
  static boolean isRefusedElsewhere(Charset charset, int c) {
    boolean privateUse = Character.getType(c) == Character.PRIVATE_USE;
    return switch (charset.name()) {
      case "GBK" -> privateUse || c == 0x20AC;
      case "x-mswin-936", "x-windows-949", "x-windows-950" -> privateUse;
      case "GB18030" -> c >= 0xE78D && c <= 0xE864;
      case "EUC-KR", "ISO-2022-KR" -> c == 0x3164 || c == 0x327E;
      case "ISO-2022-JP", "ISO-2022-JP-2" -> c >= 0xFF61 && c <= 0xFF9F;
      case "TIS-620" -> c == 0xA0;
      case "x-IBM874" -> c == 0xA0 || c == 0xA2 || c == 0xA6 || c == 0xAC;
      case "IBM420" -> c == 0x200B;
      case "IBM424" -> c == 0xB1;
      default -> false;
    };
  }

  /** Whether a byte order mark can be written in a charset, whose encoder then adds none itself. */
  public static boolean takesMark(Charset charset) {
    return charset.name().matches("UTF-(8|(16|32)[BL]E)");
  }
}
