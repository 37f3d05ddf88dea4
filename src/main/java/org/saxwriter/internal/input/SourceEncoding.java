package org.saxwriter.internal.input;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saxwriter.format.LineSeparator;

/**
 * The encoding of a file, from its first bytes and its XML declaration.
 *
 * @param markLength the length of the byte order mark
 * @param origin where the encoding comes from, for a message
 * @param head the file's first bytes, the mark included
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record SourceEncoding(
    Charset charset, int markLength, boolean hasDeclaration, String origin, byte[] head) {
  /**
   * The first bytes of a file in one of several similar encodings, such as those that extend ASCII.
   * Only the XML declaration tells which of them it is.
   */
  private record Signature(String hex, String encoding, boolean isMark, boolean isFamily) {}

  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("efbbbf", "UTF-8", true, false),
          new Signature("0000feff", "UTF-32BE", true, false),
          new Signature("fffe0000", "UTF-32LE", true, false),
          new Signature("feff", "UTF-16BE", true, false),
          new Signature("fffe", "UTF-16LE", true, false),
          new Signature("0000003c", "UTF-32BE", false, false),
          new Signature("3c000000", "UTF-32LE", false, false),
          new Signature("003c", "UTF-16BE", false, false),
          new Signature("3c00", "UTF-16LE", false, false),
          new Signature("4c6fa794", "IBM037", false, true),
          new Signature("", "UTF-8", false, true));

  private static final Pattern DECLARATION =
      Pattern.compile("(\\s*)<\\?xml\\s(?:[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*))?");

  static SourceEncoding of(byte[] head, String file) throws FileFailure {
    String hex = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
    Signature signature =
        SIGNATURES.stream().filter(s -> hex.startsWith(s.hex)).findFirst().orElseThrow();
    int mark = signature.isMark ? signature.hex.length() / 2 : 0;
    Charset apparent = Charset.forName(signature.encoding);
    Matcher declaration = DECLARATION.matcher(new String(head, mark, head.length - mark, apparent));
    boolean found = declaration.lookingAt();
    if (found && !declaration.group(1).isEmpty()) {
      String[] lines = declaration.group(1).split("\\R", -1);
      throw new FileFailure(
          file,
          lines.length,
          lines[lines.length - 1].length() + 1L,
          "A blank line or white space stands before the XML declaration, which must come first");
    }
    String name = found ? declaration.group(2) : null;
    if (name == null) {
      return new SourceEncoding(
          apparent,
          mark,
          found,
          signature.isFamily
              ? "the encoding of a file that declares none"
              : "the encoding that the file starts in",
          head);
    }
    Charset declared = forName(name, file);
    boolean agrees =
        signature.isFamily
            ? new String(head, declared).startsWith("<?xml")
            : declared.equals(apparent)
                || apparent.name().matches(Pattern.quote(declared.name()) + "[BL]E")
                || (name.startsWith("ISO-10646") && apparent.name().endsWith("E"));
    if (!agrees) {
      throw new FileFailure(
          file,
          1,
          declaration.start(2) + 1L,
          "The file declares the encoding "
              + name
              + ", but "
              + (signature.isMark
                  ? "its byte order mark says " + apparent
                  : "its bytes are not in that encoding"));
    }
    return new SourceEncoding(
        signature.isFamily ? declared : apparent,
        mark,
        true,
        "the encoding that the file declares",
        head);
  }

  /** The line end that the head has most often. */
  public LineSeparator lineSeparator() {
    int lf = 0;
    int crlf = 0;
    int cr = 0;
    String text = new String(head, charset);
    for (int i = 0; i < text.length(); i++) {
      crlf += text.startsWith("\r\n", i) ? 1 : 0;
      cr += text.charAt(i) == '\r' ? 1 : 0;
      lf += text.charAt(i) == '\n' ? 1 : 0;
    }
    if (lf - crlf >= Math.max(crlf, cr - crlf)) {
      return LineSeparator.LF;
    }
    return crlf >= cr - crlf ? LineSeparator.CRLF : LineSeparator.CR;
  }

  private static Charset forName(String name, String file) throws FileFailure {
    try {
      return Charset.forName(name.equalsIgnoreCase("ISO-10646-UCS-4") ? "UTF-32" : name);
    } catch (IllegalArgumentException e) {
      throw new FileFailure(file, 1, 1, "The file declares the unknown encoding \"" + name + "\"");
    }
  }
}
