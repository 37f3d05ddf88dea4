package org.saxwriter.internal.adapter.xslt;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import javax.xml.transform.OutputKeys;

/** Makes sense of the output properties that an engine reports. */
public final class StylesheetOutput {

  private static final String YES_OR_NO = "(?i)yes|no|true|false|[01]|omit";

  /**
   * The output properties of Xalan and Saxon that change the output in ways that we do not imitate.
   */
  private static final Pattern ENGINES_OWN =
      Pattern.compile(
          "item-separator|parameter-document|\\{http://xml\\.apache\\.org/(xalan|xslt)}(?!indent-amount).*"
              + "|Q?\\{http://saxon\\.sf\\.net/}(?!indent-spaces|stylesheet-version).*");

  private StylesheetOutput() {}

  static boolean hasEnginesOwn(Properties properties) {
    return properties.keySet().stream()
        .anyMatch(key -> ENGINES_OWN.matcher(key.toString()).matches());
  }

  /** What a stylesheet asks for, where some other properties do not overrule it. */
  public static Properties merge(Properties stylesheet, Map<String, String> overrides) {
    Properties properties = new Properties();
    properties.putAll(stylesheet);
    // The JDK reports UTF-8 where nobody asked for it, so that does not overrule the writer.
    if ("UTF-8".equalsIgnoreCase(properties.getProperty(OutputKeys.ENCODING))) {
      properties.remove(OutputKeys.ENCODING);
    }
    String method = overrides.get(OutputKeys.METHOD);
    if (method != null && !method.equals(properties.get(OutputKeys.METHOD))) {
      // The version belongs to the stylesheet's own method.
      properties.remove(OutputKeys.VERSION);
    }
    properties.putAll(overrides);
    return properties;
  }

  /** The properties without those that the JDK's serializer passes over, and a Format refuses. */
  static Properties lenient(Properties given) {
    Properties properties = merge(given, Map.of());
    properties.keySet().removeIf(key -> isPassedOver(key.toString(), properties));
    return properties;
  }

  private static boolean isPassedOver(String key, Properties all) {
    String value = String.valueOf(all.get(key));
    String word = value.strip();
    return switch (key) {
      case OutputKeys.INDENT, OutputKeys.OMIT_XML_DECLARATION -> !word.matches(YES_OR_NO);
      case OutputKeys.STANDALONE ->
          !word.matches(YES_OR_NO)
              || all.getProperty(OutputKeys.OMIT_XML_DECLARATION, "no")
                  .strip()
                  .matches("(?i)yes|true|1");
      case OutputKeys.VERSION ->
          !word.matches(
              "xml".equals(all.get(OutputKeys.METHOD)) ? "1\\.[01]" : "1\\.[01]|[2-9](\\.\\d+)?");
      case OutputKeys.ENCODING -> !isKnown(word);
      default -> key.matches(".*indent.amount") && value.startsWith("-");
    };
  }

  static boolean isKnown(String encoding) {
    try {
      return Charset.forName(encoding).canEncode();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
