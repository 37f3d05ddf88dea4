package org.saxwriter.cli.restyle;

import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saxwriter.format.Format;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.input.SourceEncoding;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;

/** Changes the encoding, the line ends and the XML declaration. */
final class Recoder implements Pieces {
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
  private static final Pattern XML11_LINE_END = Pattern.compile("\r[\n\\x85]?|[\n\\x85\\u2028]");

  /** Line ends that touch. They are changed together, since a new one could join an old one. */
  private static final Pattern XML11_LINE_ENDS = Pattern.compile("[\r\n\\x85\\u2028]+");

  private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7E]+");
  private static final Pattern IN_TEXT = Pattern.compile("&([^;]*);|" + BEYOND_ASCII);
  private static final String LITERAL = "(?:\"[^\"]*\"|'[^']*')";

  /** Its group is a literal that may have references. */
  private static final Pattern IN_DOCTYPE =
      Pattern.compile(
          "(?s)<!--.*?-->|<\\?.*?\\?>|\\s(?:SYSTEM|PUBLIC\\s+"
              + LITERAL
              + ")\\s+"
              + LITERAL
              + "|("
              + LITERAL
              + ")");

  private final Format format;
  private final Pieces next;
  private final boolean changesCharset;
  private CharRules rules;
  private boolean isFirst = true;
  private boolean wasXml11;
  private boolean endsInReturn;

  /** Whether the declaration has just been left out, whose line goes with it. */
  private boolean dropsLine;

  Recoder(SourceEncoding source, Format format, Pieces next) {
    this.format = format;
    this.next = next;
    changesCharset = !format.encoding().orElseThrow().equals(source.charset());
    rules = new CharRules(format.encoding().orElseThrow(), false, format);
  }

  @Override
  public void add(Piece kind, String text) throws IOException {
    if (isFirst) {
      isFirst = false;
      if (TagText.startsWithXmlDeclaration(text)) {
        declare(new TagText(text));
        return;
      }
      if (format.declaration() && changesCharset) {
        declare(new TagText("<?xml version=\"1.0\"?>"));
        next.add(Piece.TEXT, format.lineSeparator().text());
      }
    }
    String piece = dropsLine ? text.replaceFirst("^[ \t]*(\r\n?|\n)", "") : text;
    dropsLine = false;
    boolean recodes = changesCharset || wasXml11 != rules.xml11;
    if (wasXml11 && (recodes || format.lineSeparatorEverywhere())) {
      piece = replace(XML11_LINE_ENDS, piece, run -> changeXml11LineEnds(run.group(), recodes));
    }
    send(kind, recodes ? recode(kind, piece) : piece);
  }

  private String changeXml11LineEnds(String run, boolean recodes) {
    return BEYOND_ASCII.matcher(run).find() && (recodes || Piece.hasBreak(run))
        ? XML11_LINE_END.matcher(run).replaceAll(format.lineSeparator().text())
        : run;
  }

  private void send(Piece kind, String text) throws IOException {
    String changed =
        format.lineSeparatorEverywhere() && Piece.hasBreak(text)
            ? LINE_END.matcher(text).replaceAll(format.lineSeparator().text())
            : text;
    next.add(kind, endsInReturn && Piece.continuesLineEnd(changed) ? '\n' + changed : changed);
    endsInReturn = wasXml11 && changed.endsWith("\r");
  }

  private void declare(TagText declaration) throws IOException {
    wasXml11 = "1.1".equals(declaration.value("version"));
    dropsLine = !format.declaration();
    if (format.declaration()) {
      rules = new CharRules(format.encoding().orElseThrow(), wasXml11, format);
      if (changesCharset) {
        declaration.setInXmlDeclaration(
            "encoding",
            requireNonNull(Destination.of(OutputStream.nullOutputStream()).label(format)));
      }
      send(Piece.INSTRUCTION, declaration.toString());
    }
  }

  private String recode(Piece kind, String text) {
    String recoded =
        switch (kind) {
          case TEXT -> recodeText(text);
          case START_TAG -> recodeTag(new TagText(text));
          case CDATA -> replace(BEYOND_ASCII, text, this::recodeInCdata);
          case DOCTYPE ->
              replace(
                  IN_DOCTYPE,
                  text,
                  found -> found.group(1) == null ? found.group() : recodeText(found.group()));
          default -> text;
        };
    for (Matcher run = BEYOND_ASCII.matcher(recoded); run.find(); ) {
      rules.checkLiteral(
          run.group(), kind == Piece.COMMENT ? "the comment with" : "the markup with");
    }
    return recoded;
  }

  private String recodeInCdata(MatchResult found) {
    String run = found.group();
    return rules.isWritable(run) ? run : "]]>" + rules.withReferences(run) + "<![CDATA[";
  }

  private String recodeTag(TagText tag) {
    tag.attributes.replaceAll(
        attribute -> {
          if (!rules.xml11
              && QualifiedNames.prefix(attribute.name()).equals(XMLNS_ATTRIBUTE)
              && attribute.value().isEmpty()) {
            throw new Refusal(
                attribute.name() + "=\"\"",
                "only XML 1.1, which needs its declaration, can undeclare a prefix");
          }
          return attribute.with(attribute.name(), recodeText(attribute.value()));
        });
    return tag.toString();
  }

  private String recodeText(String text) {
    return replace(
        IN_TEXT,
        text,
        found -> {
          if (found.group(1) == null) {
            return rules.withReferences(found.group());
          }
          String c = ParsedDtd.character(found.group(1));
          return c == null || c.codePoints().allMatch(rules::isLegal)
              ? found.group()
              : Escaper.escape(c, Escaping.TEXT, format);
        });
  }

  private static String replace(
      Pattern pattern, String text, Function<MatchResult, String> replacement) {
    return pattern
        .matcher(text)
        .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
  }
}
