package org.saxwriter.internal.adapter.xslt;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.transform.TransformerFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Makes the parser that the JDK's engine would make. An identity transform reads with it directly,
 * because the engine passes on no DOCTYPE.
 *
 * @param attributes the attributes that the factory was given
 * @param features the features that the factory was given
 */
public record EngineParser(Map<String, Object> attributes, Map<String, Boolean> features) {
  private static final String ANY_PARSER = "jdk.xml.overrideDefaultParser";

  private static final String FACTORY = "javax.xml.parsers.SAXParserFactory";
  private static final boolean IS_NAMED_IN_FILE =
      isNamedIn(Path.of(System.getProperty("java.home"), "conf", "jaxp.properties").toString())
          || isNamedIn(System.getProperty("java.xml.config.file"));

  /** Returns null for another engine than the JDK's. */
  public static @Nullable EngineParser of(
      TransformerFactory engine, Map<String, Object> attributes, Map<String, Boolean> features) {
    if (engine.getClass().getModule() != TransformerFactory.class.getModule()) {
      return null;
    }
    Map<String, Object> all = new LinkedHashMap<>(attributes);
    // Secure processing changes this one.
    all.put(
        XMLConstants.ACCESS_EXTERNAL_DTD, engine.getAttribute(XMLConstants.ACCESS_EXTERNAL_DTD));
    Map<String, Boolean> switches = new LinkedHashMap<>(features);
    switches.put(ANY_PARSER, engine.getFeature(ANY_PARSER));
    return new EngineParser(all, switches);
  }

  /** Whether one of JAXP's configuration files names a parser, or may do so. */
  private static boolean isNamedIn(@Nullable String file) {
    if (file == null || !new File(file).exists()) {
      return false;
    }
    try (InputStream in = Files.newInputStream(Path.of(file))) {
      Properties properties = new Properties();
      properties.load(in);
      return properties.containsKey(FACTORY);
    } catch (IOException | IllegalArgumentException e) {
      return true;
    }
  }

  /**
   * Returns null if the site has named a parser of its own, which only the engine can set up as it
   * always does.
   */
  @Nullable XMLReader newReader() throws SAXException {
    if (IS_NAMED_IN_FILE
        || System.getProperty(FACTORY) != null
        || System.getProperty("org.xml.sax.driver") != null) {
      return null;
    }
    SAXParserFactory factory =
        Boolean.TRUE.equals(features.get(ANY_PARSER))
            ? SAXParserFactory.newNSInstance()
            : SAXParserFactory.newDefaultNSInstance();
    try {
      Boolean isSecure = features.get(XMLConstants.FEATURE_SECURE_PROCESSING);
      if (isSecure != null) {
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, isSecure);
      }
      XMLReader reader = factory.newSAXParser().getXMLReader();
      features.forEach((name, value) -> ParentSetup.setFeature(reader, name, value));
      attributes.forEach((name, value) -> ParentSetup.set(reader, name, value));
      reader.setErrorHandler(new DefaultHandler());
      return reader;
    } catch (ParserConfigurationException e) {
      throw new SAXException(e);
    }
  }
}
