package org.saxwriter.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saxwriter.internal.output.charsets.Charsets;

/**
 * The encoding of a file, from its byte order mark and its XML declaration.
 *
 * @param markLength the length of the byte order mark
 * @param origin where the encoding comes from, for a message
 */
public record SourceEncoding(Charset charset, int markLength, String origin) {
  /** How many bytes are searched for the declaration. */
  static final int HEAD = 1024;

  private static final Pattern DECLARATION =
      Pattern.compile("(\\s*)<\\?xml\\s(?:[^>]*?encoding\\s*=\\s*[\"']([^\"'>]*))?");

  /** The charsets that differ from ASCII in their first bytes. */
  private static final List<Charset> WIDE =
      Stream.of("UTF-32BE", "UTF-32LE", "UTF-16BE", "UTF-16LE").map(Charset::forName).toList();

  static SourceEncoding of(byte[] head, String file) throws FileFailure {
    Charset apparent =
        WIDE.stream()
            .filter(wide -> starts(head, "\uFEFF", wide) || starts(head, "<", wide))
            .findFirst()
            .orElse(UTF_8);
    int mark = markLength(head, apparent);
    // In EBCDIC, "<?" has the bytes of "Lo".
    Charset readable = starts(head, "Lo", UTF_8) ? forName("IBM037", file) : apparent;
    Matcher declaration =
        DECLARATION.matcher(new String(head, mark, Math.min(HEAD, head.length) - mark, readable));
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
    boolean isCertain = mark > 0 || !apparent.equals(UTF_8);
    if (name == null) {
      return new SourceEncoding(
          apparent,
          mark,
          isCertain
              ? "the encoding that the file starts in"
              : "the encoding of a file that declares none");
    }
    Charset declared = forName(name, file);
    String family = declared.name().replaceFirst("^UTF-(16|32)$", "$0[BL]E");
    boolean agrees =
        isCertain
            ? apparent.name().matches(name.startsWith("ISO-10646") ? ".*E" : family)
            : starts(head, "<?xml", declared);
    if (!agrees) {
      String evidence =
          mark > 0 ? "its byte order mark says " + apparent : "its bytes are not in that encoding";
      throw new FileFailure(
          file,
          1,
          declaration.start(2) + 1L,
          "The file declares the encoding " + name + ", but " + evidence);
    }
    return new SourceEncoding(
        isCertain ? apparent : declared, mark, "the encoding that the file declares");
  }

  /** The encoding of a file whose charset the caller knows. */
  static SourceEncoding given(byte[] head, Charset charset) {
    int mark = Charsets.takesMark(charset) ? markLength(head, charset) : 0;
    return new SourceEncoding(charset, mark, "the encoding that was given for it");
  }

  private static int markLength(byte[] head, Charset charset) {
    return starts(head, "\uFEFF", charset) ? "\uFEFF".getBytes(charset).length : 0;
  }

  private static boolean starts(byte[] head, String text, Charset charset) {
    byte[] start = charset.canEncode() ? text.getBytes(charset) : text.getBytes(UTF_8);
    return Arrays.equals(head, 0, Math.min(head.length, start.length), start, 0, start.length);
  }

  private static Charset forName(String name, String file) throws FileFailure {
    try {
      return Charset.forName(name.equalsIgnoreCase("ISO-10646-UCS-4") ? "UTF-32" : name);
    } catch (IllegalArgumentException e) {
      throw new FileFailure(file, 1, 1, "The file declares the unknown encoding \"" + name + "\"");
    }
  }
}
