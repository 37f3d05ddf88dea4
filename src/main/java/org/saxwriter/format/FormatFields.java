package org.saxwriter.format;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a {@link Format}, which changes only a fresh copy. The defaults are those of raw.
 */
final class FormatFields implements Cloneable {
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
  int lineWidth;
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
  boolean outerLineBreaks = true;
  boolean namespacesAsNeeded;

  Normalizer.@Nullable Form normalization;
  @Nullable XsltOptions xsltOptions;

  FormatFields copy() {
    try {
      return (FormatFields) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** Each option's value by its name. */
  Map<String, @Nullable Object> values() {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("method", method);
    values.put("indent", indent);
    values.put("lineSeparator", lineSeparator);
    values.put("declaration", declaration);
    values.put("blankLineAfterDeclaration", blankLineAfterDeclaration);
    values.put("encodingLabel", encodingLabel);
    values.put("standalone", standalone);
    values.put("encoding", encoding);
    values.put("version", version);
    values.put("quote", quote);
    values.put("emptyElements", emptyElements);
    values.put("textMode", textMode);
    values.put("cdataElements", cdataElements);
    values.put("verbatimElements", verbatimElements);
    values.put("attributeOrder", attributeOrder);
    values.put("attributePerLine", attributePerLine);
    values.put("lineWidth", lineWidth);
    values.put("nonAsciiEscaped", nonAsciiEscaped);
    values.put("illegalContent", illegalContent);
    values.put("outputEscapingPIs", outputEscapingPIs);
    values.put("maxDepth", maxDepth);
    values.put("doctypePublic", doctypePublic);
    values.put("doctypeSystem", doctypeSystem);
    values.put("byteOrderMark", byteOrderMark);
    values.put("linesKept", linesKept);
    values.put("allData", allData);
    values.put("lineSeparatorEverywhere", lineSeparatorEverywhere);
    values.put("referencesKept", referencesKept);
    values.put("defaultsOmitted", defaultsOmitted);
    values.put("tagsKept", tagsKept);
    values.put("outerLineBreaks", outerLineBreaks);
    values.put("namespacesAsNeeded", namespacesAsNeeded);
    values.put("normalization", normalization);
    values.put("xsltOptions", xsltOptions);
    return values;
  }
}
