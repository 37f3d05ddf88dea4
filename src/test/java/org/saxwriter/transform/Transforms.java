package org.saxwriter.transform;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.concurrent.Callable;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.saxwriter.testing.Engine;

/** Short forms for the tests of the Transformer stand-in. */
final class Transforms {
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
  static final String DISABLE = "<?javax.xml.transform.disable-output-escaping?>";
  static final String COPY =
      "<xsl:template match='/'><xsl:copy-of select='node()'/></xsl:template>";

  private Transforms() {}

  static TransformerFactoryImpl standIn(Engine engine) {
    return new TransformerFactoryImpl(engine.factory());
  }

  static Source text(String xml) {
    return new StreamSource(new StringReader(xml));
  }

  /** A stylesheet with these attributes on xsl:output, and this template for the root. */
  static Source stylesheet(String output, String body) {
    return Engine.stylesheet(
        "<xsl:output "
            + output
            + "/><xsl:param name='p'/><xsl:template match='/'>"
            + body
            + "</xsl:template>");
  }

  static String run(Transformer transformer, Source source) throws TransformerException {
    StringWriter out = new StringWriter();
    transformer.setErrorListener(Engine.QUIET);
    transformer.transform(source, new StreamResult(out));
    return out.toString();
  }

  static String run(TransformerFactory factory, Source stylesheet, String xml)
      throws TransformerException {
    return run(factory.newTransformer(stylesheet), text(xml));
  }

  /** The result, or what was thrown. */
  static String outcome(Callable<String> work) {
    try {
      return work.call();
    } catch (Exception e) {
      return "failed: " + e;
    }
  }
}
