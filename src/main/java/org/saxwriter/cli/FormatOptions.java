package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import javax.xml.transform.OutputKeys;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.Method;
import org.saxwriter.format.TextMode;
import picocli.CommandLine.Option;

/** The options that change a format. One that was not given is null, false or empty. */
final class FormatOptions {
  private static final int WIDEST_INDENT = 64;
  private static final Method[] METHODS = {Method.XML, Method.XHTML, Method.HTML, Method.TEXT};

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "Write xml (the default), xhtml, html or text.")
  @Nullable String method;

  @Option(
      names = "--indent",
      paramLabel = "N|tab",
      description = "Indent by N spaces, 0 to 64, or by tabs.")
  @Nullable String indent;

  @Option(
      names = "--compact",
      description =
          "Drop the white space between elements, and make each run of it in text one space.")
  boolean compact;

  @Option(
      names = "--data",
      description =
          "Take all white space between elements for layout, also in prose and signed documents.")
  boolean data;

  @Option(
      names = "--verbatim",
      paramLabel = "NAME",
      description =
          "Neither indent nor compact inside this element, named as local or {uri}local."
              + " Repeatable.")
  List<String> verbatim = new ArrayList<>();

  @Option(
      names = "--attribute-per-line",
      description = "With --indent, give each attribute a line in a tag that has several.")
  boolean attributePerLine;

  @Option(
      names = "--width",
      paramLabel = "N",
      description = "With --indent, give each attribute a line in a tag that would pass column N.")
  @Nullable Integer width;

  @Option(names = "--sort-attributes", description = "Sort attributes by name.")
  boolean sortAttributes;

  @Option(
      names = "--namespaces-as-needed",
      description =
          "Drop the declarations that nothing uses, and declare a namespace that --prefix names only under that prefix.")
  boolean namespacesAsNeeded;

  @Option(
      names = "--empty-elements",
      paramLabel = "FORM",
      description = "collapsed <a/> (the default), spaced <a /> or expanded <a></a>.")
  @Nullable String emptyElements;

  @Option(
      names = "--line-separator",
      paramLabel = "END",
      description = "lf (the default), crlf or cr, for every line end.")
  @Nullable String lineSeparator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The output's encoding. The default is UTF-8.")
  @Nullable String encoding;

  @Option(names = "--no-declaration", description = "Leave out the XML declaration.")
  boolean noDeclaration;

  @Option(
      names = "--illegal-content",
      paramLabel = "HOW",
      description =
          "refuse (the default), replace or drop what the output cannot hold, such as a control"
              + " character in XML 1.0. The input must still be well-formed.")
  @Nullable String illegalContent;

  /** The options that take the place of a stylesheet's properties before those are checked. */
  Map<String, String> outputProperties() {
    Map<String, String> given = new HashMap<>();
    if (method != null) {
      given.put(OutputKeys.METHOD, method);
    }
    if (encoding != null) {
      given.put(OutputKeys.ENCODING, encoding);
    }
    return given;
  }

  /**
   * The base, changed by the options that were given and no others.
   *
   * @throws IllegalArgumentException if an option makes no sense
   */
  Format applyTo(Format base) {
    Format format = withLayout(base);
    if (method != null) {
      format = format.withMethod(choice("--method", method, METHODS));
    }
    if (namespacesAsNeeded) {
      format = format.withNamespacesAsNeeded(true);
    }
    if (sortAttributes) {
      format = format.withAttributeOrder(AttributeOrder.SORTED);
    }
    if (emptyElements != null) {
      format =
          format.withEmptyElements(
              choice("--empty-elements", emptyElements, EmptyElements.values()));
    }
    if (lineSeparator != null) {
      format =
          format
              .withLineSeparator(choice("--line-separator", lineSeparator, LineSeparator.values()))
              .withLineSeparatorEverywhere(true);
    }
    if (illegalContent != null) {
      format =
          format.withIllegalContent(
              choice("--illegal-content", illegalContent, IllegalContent.values()));
    }
    if (encoding != null) {
      format = format.withEncoding(encoding);
    }
    boolean hasDeclaration = format.method() != Method.HTML && format.method() != Method.TEXT;
    return noDeclaration && hasDeclaration ? withoutDeclaration(format) : format;
  }

  private Format withLayout(Format base) {
    Format format = data ? base.withAllData(true) : base;
    Options.exclude(compact && indent != null, "--indent", "--compact");
    if (compact) {
      format = format.withIndent(null).withTextMode(TextMode.NORMALIZE);
    } else if (indent != null) {
      format = format.withIndent(oneLevel(indent));
    }
    if (attributePerLine) {
      Options.require(format.indent().isPresent(), "--attribute-per-line needs --indent");
      format = format.withAttributePerLine(true);
    }
    if (width != null) {
      Options.require(width >= 1, "--width takes a number from 1, not " + width);
      Options.require(format.indent().isPresent(), "--width needs --indent");
      format = format.withLineWidth(width);
    }
    return verbatim.isEmpty()
        ? format
        : format.withVerbatimElements(verbatim.toArray(new String[0]));
  }

  private static String oneLevel(String indent) {
    if (indent.equalsIgnoreCase("tab")) {
      return "\t";
    }
    String rule = "--indent takes 0 to " + WIDEST_INDENT + " or tab";
    int width;
    try {
      width = Integer.parseInt(indent);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(rule + "; '" + indent + "' is not an integer", e);
    }
    Options.require(width >= 0 && width <= WIDEST_INDENT, rule + ", not " + indent);
    return " ".repeat(width);
  }

  private static <E extends Enum<E>> E choice(String option, String given, E[] choices) {
    StringJoiner names = new StringJoiner("|");
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(given)) {
        return choice;
      }
      names.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw new IllegalArgumentException(option + " takes " + names + ", not '" + given + "'");
  }

  /**
   * A parser takes an undeclared file for UTF-8 or UTF-16, so of other encodings only ASCII is
   * safe.
   */
  private static Format withoutDeclaration(Format format) {
    Charset charset = format.encoding().orElse(UTF_8);
    if (charset.equals(UTF_8)
        || charset.equals(UTF_16)
        || (format.byteOrderMark() && charset.name().startsWith("UTF-"))) {
      return format.withDeclaration(false);
    }
    String ascii = new String(IntStream.range(' ', 0x7F).toArray(), 0, 0x7F - ' ');
    Options.require(
        new String(ascii.getBytes(US_ASCII), charset).equals(ascii),
        "A file in " + charset + " cannot be read without its declaration");
    return format.withDeclaration(false).withEncoding(US_ASCII.name());
  }
}
