package org.saxwriter.internal.adapter.xslt;

import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import javax.xml.transform.TransformerFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.internal.core.SystemDefaults;

/**
 * What a stand-in factory had been told when it made a transformer.
 *
 * @param format the defaults for what the output properties do not say
 * @param parser the settings of the JDK's engine for its parser, or null if the engine has to read
 */
public record FactorySettings(Format format, @Nullable EngineParser parser) {

  static final String ESCAPING_PIS = "org.saxwriter.outputEscapingPIs";

  private static final Format JDK_DEFAULTS =
      Format.raw().withOutputProperty("html-version", "4").withOutputProperty("indent_amount", "4");

  /**
   * Takes the engine's settings, and throws an IllegalArgumentException for a bad system property.
   */
  public static FactorySettings of(
      TransformerFactory engine, Map<String, Object> attributes, @Nullable EngineParser parser) {
    Format defaults =
        EngineKind.of(engine) == EngineKind.SAXON ? JDK_DEFAULTS : withPlatformsLines(JDK_DEFAULTS);
    Object spaces = attributes.get("indent-number");
    Format format =
        spaces == null || spaces.toString().startsWith("-")
            ? defaults
            : defaults.withOutputProperty("indent_amount", spaces.toString());
    return new FactorySettings(
        SystemDefaults.applyTo(format).withOutputEscapingPIs(Boolean.getBoolean(ESCAPING_PIS)),
        parser);
  }

  /** The JDK and Xalan end every line with the platform's separator. */
  private static Format withPlatformsLines(Format format) {
    return Stream.of(LineSeparator.CRLF, LineSeparator.CR)
        .filter(separator -> separator.text().equals(System.lineSeparator()))
        .findFirst()
        .map(separator -> format.withLineSeparator(separator).withLineSeparatorEverywhere(true))
        .orElse(format);
  }

  /** Throws an IllegalArgumentException for properties that no format can follow. */
  Format formatFor(Properties properties) {
    return format.withOutputProperties(StylesheetOutput.lenient(properties));
  }
}
