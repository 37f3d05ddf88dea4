package org.saxwriter.format;

import static javax.xml.transform.OutputKeys.CDATA_SECTION_ELEMENTS;
import static javax.xml.transform.OutputKeys.DOCTYPE_PUBLIC;
import static javax.xml.transform.OutputKeys.DOCTYPE_SYSTEM;
import static javax.xml.transform.OutputKeys.ENCODING;
import static javax.xml.transform.OutputKeys.INDENT;
import static javax.xml.transform.OutputKeys.MEDIA_TYPE;
import static javax.xml.transform.OutputKeys.METHOD;
import static javax.xml.transform.OutputKeys.OMIT_XML_DECLARATION;
import static javax.xml.transform.OutputKeys.STANDALONE;
import static javax.xml.transform.OutputKeys.VERSION;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Changes a format as JAXP's output properties say. */
final class OutputProperties {
  private static final String HTML_VERSION = "html-version";
  private static final String UNDECLARE_PREFIXES = "undeclare-prefixes";
  private static final XsltOptions NOTHING_ADDED =
      new XsltOptions(5, false, "text/html", false, "  ", false);

  /** The keys under which the JDK, Xalan and Saxon report the width of a level. */
  private static final Pattern INDENT_AMOUNT =
      Pattern.compile(
          "indent_amount|Q?\\{http://xml\\.apache\\.org/(xalan|xslt)}indent-amount"
              + "|Q?\\{http://saxon\\.sf\\.net/}indent-spaces");

  /**
   * The keys of an engine's own, which have a namespace, and those of Serialization 3.1 that have
   * no effect here.
   */
  private static final Pattern IGNORED =
      Pattern.compile(
          ".*[{:].*|jdk\\..*|undeclare-prefixes|allow-duplicate-names|build-tree|item-separator|json-node-output-method|parameter-document");

  private Format format;
  private int htmlVersion;
  private boolean includesContentType;
  private String mediaType;
  private boolean escapesUris;
  private String indentStep;
  private boolean indentsHtml;

  private OutputProperties(Format base) {
    format = base;
    XsltOptions earlier = base.xsltOptions().orElse(NOTHING_ADDED);
    htmlVersion = earlier.htmlVersion();
    includesContentType = earlier.includesContentType();
    mediaType = earlier.mediaType();
    escapesUris = earlier.escapesUris();
    indentStep = base.indent().orElse(earlier.indentStep());
    indentsHtml = earlier.indentsHtml();
  }

  /** The format with one property changed, and nothing else. */
  static Format apply(Format base, String key, String value) {
    OutputProperties properties = new OutputProperties(base);
    properties.set(key, value.strip());
    return properties.result();
  }

  /** The format with XSLT's defaults, and these properties. */
  static Format apply(Format base, Properties given) {
    // The engines' layers of defaults hold values that nobody asked for.
    Map<String, String> own = new HashMap<>();
    given.forEach((key, value) -> own.put(key.toString(), value.toString().strip()));
    OutputProperties properties = new OutputProperties(base);
    properties.setDefaults(own.remove(METHOD));
    String version = own.remove(VERSION);
    own.forEach(properties::set);
    if (version != null) {
      properties.setVersionOfMethod(version, own.containsKey(HTML_VERSION));
    }
    properties.checkAgreement(own);
    return properties.result();
  }

  private void setDefaults(@Nullable String given) {
    Method unstated = format.method() == Method.XML ? Method.BY_ROOT : format.method();
    Method method = given == null ? unstated : method(given);
    format =
        format
            .withMethod(method)
            .withBlankLineAfterDeclaration(false)
            .withEncodingLabel(EncodingLabel.ALWAYS);
    if (format.standalone() == Standalone.AS_SOURCE_OR_YES) {
      format = format.withStandalone(Standalone.AS_SOURCE);
    }
    if (method == Method.HTML || method == Method.XHTML) {
      format = format.withIndent(indentStep);
    }
    htmlVersion = given != null && method == Method.XHTML ? 0 : htmlVersion;
    includesContentType = true;
    escapesUris = true;
    indentsHtml = true;
  }

  private void set(String key, String value) {
    switch (key) {
      case METHOD -> format = format.withMethod(method(value));
      case VERSION -> setVersion(value);
      case ENCODING -> format = format.withEncoding(value);
      case OMIT_XML_DECLARATION -> format = format.withDeclaration(!isYes(key, value));
      case STANDALONE -> format = format.withStandalone(standalone(value));
      case DOCTYPE_PUBLIC ->
          format = format.withDoctype(orNull(value), format.doctypeSystem().orElse(null));
      case DOCTYPE_SYSTEM ->
          format = format.withDoctype(format.doctypePublic().orElse(null), orNull(value));
      case CDATA_SECTION_ELEMENTS -> format = format.withCdataElements(names(value));
      case INDENT -> {
        indentsHtml = isYes(key, value);
        format = format.withIndent(indentsHtml ? indentStep : null);
      }
      case MEDIA_TYPE -> mediaType = value;
      case HTML_VERSION -> htmlVersion = number(key, value) < 5 ? 4 : 5;
      case "include-content-type" -> includesContentType = isYes(key, value);
      case "escape-uri-attributes" -> escapesUris = isYes(key, value);
      case "suppress-indentation" -> format = format.withVerbatimElements(names(value));
      case "byte-order-mark" -> format = format.withByteOrderMark(isYes(key, value));
      case "normalization-form" -> {
        if (!value.matches("NFK?[CD]|none|")) {
          throw refusal(key, value, "is not supported; NFC, NFD, NFKC and NFKD are");
        }
        format =
            format.withNormalization(
                value.startsWith("NF") ? Normalizer.Form.valueOf(value) : null);
      }
      case "use-character-maps" -> {
        if (!value.isEmpty()) {
          throw refusal(key, value, "is not supported");
        }
      }
      default -> {
        if (INDENT_AMOUNT.matcher(key).matches()) {
          setIndentAmount(key, value);
        } else if (!IGNORED.matcher(key).matches()) {
          throw refusal(key, value, "is unknown");
        }
      }
    }
  }

  private void setIndentAmount(String key, String value) {
    if (!value.matches("\\d{1,3}")) {
      throw refusal(key, value, "must be a number from 0 to 999");
    }
    indentStep = " ".repeat(Integer.parseInt(value));
    if (format.indent().isPresent()) {
      format = format.withIndent(indentStep);
    }
  }

  /** No version of HTML has the number of a version of XML, so the method need not be known. */
  private void setVersion(String value) {
    if (number(VERSION, value) >= 2) {
      set(HTML_VERSION, value);
    } else if (value.matches("1(\\.[01])?")) {
      format = format.withVersion(value.equals("1.1") ? XmlVersion.V1_1 : XmlVersion.V1_0);
    } else {
      throw refusal(VERSION, value, "is no version of XML or HTML");
    }
  }

  private void setVersionOfMethod(String value, boolean hasHtmlVersion) {
    if (format.method() == Method.TEXT) {
      return;
    }
    if (number(VERSION, value) < 2) {
      // Without a declaration the output is read as XML 1.0, which only a DOCTYPE could contradict.
      if (writesXml() && (format.declaration() || format.doctypeSystem().isPresent())) {
        setVersion(value);
      }
    } else if (format.method() == Method.XML) {
      throw refusal(VERSION, value, "must be 1.0 or 1.1 for XML");
    } else if (!hasHtmlVersion) {
      setVersion(value);
    }
  }

  private void checkAgreement(Map<String, String> own) {
    if (!writesXml()) {
      return;
    }
    String standalone = own.getOrDefault(STANDALONE, "omit");
    if (isYes(OMIT_XML_DECLARATION, own.getOrDefault(OMIT_XML_DECLARATION, "no"))
        && !standalone.equals("omit")
        // HTML, which the root may yet choose, has no use for either.
        && format.method() != Method.BY_ROOT) {
      throw refusal(STANDALONE, standalone, "needs the declaration: omit-xml-declaration is yes");
    }
    String undeclares = own.getOrDefault(UNDECLARE_PREFIXES, "no");
    if (isYes(UNDECLARE_PREFIXES, undeclares) && format.version() != XmlVersion.V1_1) {
      throw refusal(UNDECLARE_PREFIXES, undeclares, "needs version 1.1");
    }
  }

  private boolean writesXml() {
    return format.method() != Method.HTML && format.method() != Method.TEXT;
  }

  private Format result() {
    return format.withXsltOptions(
        new XsltOptions(
            htmlVersion, includesContentType, mediaType, escapesUris, indentStep, indentsHtml));
  }

  private static Method method(String value) {
    String name = value.replaceFirst("^Q?\\{}", "").toUpperCase(Locale.ROOT);
    if (!name.matches("XML|XHTML|HTML|TEXT")) {
      throw refusal(METHOD, value, "must be xml, xhtml, html or text");
    }
    return Method.valueOf(name);
  }

  private static Standalone standalone(String value) {
    if (value.equals("omit")) {
      return Standalone.AS_SOURCE;
    }
    return isYes(STANDALONE, value) ? Standalone.YES : Standalone.NO;
  }

  private static boolean isYes(String key, String value) {
    return switch (value.toLowerCase(Locale.ROOT)) {
      case "yes", "true", "1" -> true;
      case "no", "false", "0" -> false;
      default -> throw refusal(key, value, "must be yes or no");
    };
  }

  private static double number(String key, String value) {
    if (!value.matches("\\d+(\\.\\d*)?")) {
      throw refusal(key, value, "must be a number");
    }
    return Double.parseDouble(value);
  }

  private static @Nullable String orNull(String value) {
    return value.isEmpty() ? null : value;
  }

  private static String[] names(String list) {
    return Arrays.stream(list.split("\\s+"))
        .filter(name -> !name.isEmpty())
        .map(OutputProperties::name)
        .toArray(String[]::new);
  }

  /** Xalan puts a URI in braces, Saxon a Q ahead of those, and the JDK a colon after the URI. */
  private static String name(String given) {
    if (given.startsWith("{") || given.startsWith("Q{")) {
      return given.substring(given.indexOf('{'));
    }
    int colon = given.lastIndexOf(':');
    return '{' + given.substring(0, Math.max(0, colon)) + '}' + given.substring(colon + 1);
  }

  private static IllegalArgumentException refusal(String key, String value, String rule) {
    return new IllegalArgumentException(
        "The output property " + key + "=\"" + value + "\" " + rule);
  }
}
