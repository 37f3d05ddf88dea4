package org.saxwriter.format;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a {@link Format}, which changes only a fresh copy. The defaults are those of raw.
 */
final class Options implements Cloneable {
  Method method = Method.XML;
  @Nullable String indent;
  LineSeparator lineSeparator = LineSeparator.LF;
  boolean declaration = true;
  boolean blankLineAfterDeclaration;
  EncodingLabel encodingLabel = EncodingLabel.ALWAYS;
  Standalone standalone = Standalone.AS_SOURCE;
  @Nullable Charset encoding;
  XmlVersion version = XmlVersion.AS_SOURCE;
  char quote = '"';
  EmptyElements emptyElements = EmptyElements.COLLAPSED;
  TextMode textMode = TextMode.PRESERVE;
  Set<String> cdataElements = Set.of();
  Set<String> verbatimElements = Set.of();
  AttributeOrder attributeOrder = AttributeOrder.AS_GIVEN;
  boolean attributePerLine;
  boolean nonAsciiEscaped;
  IllegalContent illegalContent = IllegalContent.REFUSE;
  boolean outputEscapingPIs;
  int maxDepth = 10_000;
  @Nullable String doctypePublic;
  @Nullable String doctypeSystem;
  boolean byteOrderMark;
  boolean linesKept;
  boolean allData;
  boolean lineSeparatorEverywhere;
  boolean referencesKept;
  boolean defaultsOmitted;
  boolean tagsKept;

  @Nullable XsltOptions xsltOptions;

  Options copy() {
    try {
      return (Options) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Names and values by turns. */
  List<@Nullable Object> entries() {
    return Arrays.asList(
        "method",
        method,
        "indent",
        indent,
        "lineSeparator",
        lineSeparator,
        "declaration",
        declaration,
        "blankLineAfterDeclaration",
        blankLineAfterDeclaration,
        "encodingLabel",
        encodingLabel,
        "standalone",
        standalone,
        "encoding",
        encoding,
        "version",
        version,
        "quote",
        quote,
        "emptyElements",
        emptyElements,
        "textMode",
        textMode,
        "cdataElements",
        cdataElements,
        "verbatimElements",
        verbatimElements,
        "attributeOrder",
        attributeOrder,
        "attributePerLine",
        attributePerLine,
        "nonAsciiEscaped",
        nonAsciiEscaped,
        "illegalContent",
        illegalContent,
        "outputEscapingPIs",
        outputEscapingPIs,
        "maxDepth",
        maxDepth,
        "doctypePublic",
        doctypePublic,
        "doctypeSystem",
        doctypeSystem,
        "byteOrderMark",
        byteOrderMark,
        "linesKept",
        linesKept,
        "allData",
        allData,
        "lineSeparatorEverywhere",
        lineSeparatorEverywhere,
        "referencesKept",
        referencesKept,
        "defaultsOmitted",
        defaultsOmitted,
        "tagsKept",
        tagsKept,
        "xsltOptions",
        xsltOptions);
  }
}
