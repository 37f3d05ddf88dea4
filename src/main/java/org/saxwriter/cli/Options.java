package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. A value that makes no sense throws an IllegalArgumentException. */
@Command(
    name = "saxwriter",
    sortOptions = false,
    sortSynopsis = false,
    description = "Rewrites an XML document, and loses nothing but what you ask it to.%n",
    footer = {
      "",
      "Examples:",
      "  saxwriter --indent 2 in.xml                 indent, and leave text as it is",
      "  saxwriter --indent 2 -o in.xml in.xml       the same in place",
      "  saxwriter --encoding US-ASCII < in.xml      references for all non-ASCII",
      "  saxwriter --prefix a=urn:example in.xml     choose a namespace's prefix",
      "  saxwriter --xslt report.xsl in.xml          write a stylesheet's result",
      "",
      "The exit status is 0 for success, 1 for an error and 2 for a wrong call."
    })
final class Options {
  private static final int WIDEST_INDENT = 64;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The document. Without one, or for -, standard input.")
  String input = "-";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here. The file is replaced only after success.")
  String output = "-";

  @Option(
      names = "--indent",
      paramLabel = "N",
      description = "Indent by N spaces, 0 to 64. Text never changes.")
  @Nullable Integer indent;

  @Option(
      names = "--compact",
      description =
          "Drop the white space between elements, and make each run of it in text one space.")
  boolean compact;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The output's encoding. The default is UTF-8.")
  String encoding = "UTF-8";

  @Option(names = "--no-declaration", description = "Leave out the XML declaration.")
  boolean noDeclaration;

  @Option(
      names = "--prefix",
      paramLabel = "p=URI",
      description =
          "Prefer the prefix p for a namespace, or with =URI make it the default. Repeatable.")
  List<String> prefixes = new ArrayList<>();

  @Option(
      names = "--xslt",
      paramLabel = "SHEET",
      description = "Write the result of this XSLT 1.0 stylesheet.")
  @Nullable String stylesheet;

  @Option(
      names = "--local-entities",
      description = "Read an external DTD and external entities, if they are local files.")
  boolean localEntities;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** A writer with these settings, which still needs its destination. */
  XMLWriter newWriter() {
    XMLWriter writer = new XMLWriter(OutputStream.nullOutputStream());
    writer.setFormat(format());
    for (String binding : prefixes) {
      int equals = binding.indexOf('=');
      if (equals < 0) {
        throw new IllegalArgumentException("--prefix takes p=URI, not \"" + binding + "\"");
      }
      writer.setPrefix(binding.substring(equals + 1), binding.substring(0, equals));
    }
    return writer;
  }

  private Format format() {
    Format format = compact ? Format.compact() : Format.raw();
    if (indent != null) {
      if (compact || indent < 0 || indent > WIDEST_INDENT) {
        throw new IllegalArgumentException(
            compact
                ? "--indent and --compact exclude each other"
                : "--indent takes 0 to " + WIDEST_INDENT + ", not " + indent);
      }
      format = format.withIndent(" ".repeat(indent));
    }
    format = format.withEncoding(encoding).withOutputEscapingPIs(stylesheet != null);
    return noDeclaration ? withoutDeclaration(format) : format;
  }

  /**
   * A parser takes an undeclared file for UTF-8 or UTF-16, so of other encodings only ASCII is
   * safe.
   */
  private Format withoutDeclaration(Format format) {
    Charset charset = format.encoding().orElseThrow();
    if (charset.equals(UTF_8) || charset.equals(UTF_16)) {
      return format.withDeclaration(false);
    }
    String ascii = new String(IntStream.range(' ', 0x7F).toArray(), 0, 0x7F - ' ');
    if (!new String(ascii.getBytes(US_ASCII), charset).equals(ascii)) {
      throw new IllegalArgumentException(
          "A file in " + encoding + " cannot be read without its declaration");
    }
    return format.withDeclaration(false).withEncoding(US_ASCII.name());
  }
}
