package org.saxwriter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** What a failure leaves of the writer, and how a caller learns of it. */
class FailureTest {
  private final StringWriter out = new StringWriter();
  private final XMLWriter writer = new XMLWriter(out);

  @Test
  void aRefusalThatXalanSwallowsCanBeAskedFor() throws Exception {
    Transformer transformer =
        TransformerFactory.newInstance("org.apache.xalan.processor.TransformerFactoryImpl", null)
            .newTransformer(
                new StreamSource(
                    new StringReader(
                        "<r xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:value-of select='.'/></r>")));
    transformer.setErrorListener(Engine.QUIET);
    Document tree = Parse.JDK.dom(source("<a/>"), true);
    tree.getDocumentElement().setTextContent("\1");
    transformer.transform(new DOMSource(tree), new SAXResult(writer));
    writer.close();
    assertThat(writer.getFailure().orElseThrow()).hasMessageContainingAll("U+0001", "(at /r");
  }

  @Test
  void thereIsNoFailureAfterSuccessResetOrClose() throws Exception {
    SAXException refusal = assertThrows(SAXException.class, () -> writer.startElement("1"));
    assertThat(writer.getFailure()).containsSame(refusal);
    writer.reset();
    writer.emptyElement("a");
    writer.close();
    assertThat(writer.getFailure()).isEmpty();
  }

  @Test
  void aFailedDestinationIsTheCause() throws Exception {
    Writer closed = Writer.nullWriter();
    closed.close();
    writer.setOutput(closed);
    writer.startElement("a");
    IOException thrown = assertThrows(IOException.class, writer::flush);
    assertThat(writer.getFailure().orElseThrow()).cause().isSameAs(thrown);
  }
}
