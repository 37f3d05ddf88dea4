package org.saxwriter.internal.adapter.xslt;

import java.util.Map;
import javax.xml.transform.TransformerFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.core.SystemDefaults;

/**
 * What a stand-in factory had been told when it made a transformer.
 *
 * @param format what holds where the output properties are silent
 * @param honoursEscapingPIs whether an identity transform does
 * @param parser the settings of the JDK's engine for its parser, or null for another engine
 */
public record FactorySettings(
    Format format, boolean honoursEscapingPIs, @Nullable EngineParser parser) {
  static final String ESCAPING_PIS = "org.saxwriter.outputEscapingPIs";

  private static final Format JDK_DEFAULTS =
      Format.raw().withOutputProperty("html-version", "4").withOutputProperty("indent_amount", "4");

  /**
   * Takes the engine's settings, and throws an IllegalArgumentException for a bad system property.
   */
  public static FactorySettings of(
      TransformerFactory engine, Map<String, Object> attributes, Map<String, Boolean> features) {
    Object spaces = attributes.get("indent-number");
    Format format =
        spaces == null || spaces.toString().startsWith("-")
            ? JDK_DEFAULTS
            : JDK_DEFAULTS.withOutputProperty("indent_amount", spaces.toString());
    return new FactorySettings(
        SystemDefaults.applyTo(format),
        Boolean.getBoolean(ESCAPING_PIS),
        EngineParser.of(engine, attributes, features));
  }
}
