package org.saxwriter.testing;

import java.io.StringReader;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.stream.StreamSource;

/** The three XSLT engines. */
public enum Engine {
  JDK,
  XALAN,
  SAXON;

  /** Keeps an engine from printing its errors. */
  public static final ErrorListener QUIET =
      new ErrorListener() {
        @Override
        public void warning(TransformerException e) {}

        @Override
        public void error(TransformerException e) {}

        @Override
        public void fatalError(TransformerException e) {}
      };

  public SAXTransformerFactory factory() {
    return (SAXTransformerFactory)
        switch (this) {
          case JDK -> TransformerFactory.newDefaultInstance();
          case XALAN ->
              TransformerFactory.newInstance(
                  "org.apache.xalan.processor.TransformerFactoryImpl", null);
          case SAXON -> new net.sf.saxon.TransformerFactoryImpl();
        };
  }

  /** A transformer for a stylesheet with these top-level elements. */
  public Transformer compile(String content) throws TransformerException {
    return factory().newTransformer(stylesheet(content));
  }

  public static StreamSource stylesheet(String content) {
    return new StreamSource(
        new StringReader(
            "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
                + content
                + "</xsl:stylesheet>"));
  }
}
