package org.saxwriter.internal.adapter.xslt;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import javax.xml.transform.OutputKeys;

/** Makes sense of the output properties that an engine reports. */
public final class StylesheetOutput {
  private static final List<String> YES_OR_NO =
      List.of(OutputKeys.INDENT, OutputKeys.OMIT_XML_DECLARATION, OutputKeys.STANDALONE);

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
    for (String key : YES_OR_NO) {
      properties.computeIfPresent(
          key,
          (unused, value) ->
              value.toString().strip().matches("(?i)yes|no|true|false|[01]|omit") ? value : null);
    }
    if (properties
        .getProperty(OutputKeys.OMIT_XML_DECLARATION, "no")
        .strip()
        .matches("(?i)yes|true|1")) {
      properties.remove(OutputKeys.STANDALONE);
    }
    String version = properties.getProperty(OutputKeys.VERSION);
    if (version != null
        && !version
            .strip()
            .matches(
                "xml".equals(properties.get(OutputKeys.METHOD))
                    ? "1\\.[01]"
                    : "1\\.[01]|[2-9](\\.\\d+)?")) {
      properties.remove(OutputKeys.VERSION);
    }
    properties
        .entrySet()
        .removeIf(
            entry ->
                entry.getKey().toString().matches(".*indent.amount")
                    && entry.getValue().toString().startsWith("-"));
    properties.computeIfPresent(
        OutputKeys.ENCODING, (unused, name) -> isKnown(name.toString().strip()) ? name : null);
    return properties;
  }

  static boolean isKnown(String encoding) {
    try {
      return Charset.forName(encoding).canEncode();
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
