package org.saxwriter.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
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
    assertThatThrownBy(writer::close).hasMessageContaining("incomplete");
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

  private void startMerge() throws Exception {
    writer.setParent(Parse.JDK.reader());
    writer.startElement("all");
    writer.parse(source("<a/>"));
  }

  @Test
  void aSourceThatFailsBeforeItsFirstEventDoesNoHarm(@TempDir Path folder) throws Exception {
    startMerge();
    Path missing = folder.resolve("missing.xml");
    assertThrows(IOException.class, () -> writer.parse(source(missing)));
    Transformer identity = TransformerFactory.newDefaultInstance().newTransformer();
    identity.setErrorListener(Engine.QUIET);
    assertThrows(
        TransformerException.class,
        () -> writer.transform(identity, new StreamSource(missing.toFile())));
    writer.parse(source("<c/>"));
    writer.endElement("all");
    assertThat(out.toString()).isEqualTo("<all><a/><c/></all>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<cut>", "no XML", "<?xml version='1.1'?><a>&#1;</a>"})
  void afterAFailedNestedDocumentOnlyResetStartsAfresh(String bad) throws Exception {
    startMerge();
    SAXException first = assertThrows(SAXException.class, () -> writer.parse(source(bad)));
    assertThatThrownBy(() -> writer.parse(source("<c/>")))
        .hasMessageContainingAll("until it is reset", first.getMessage());
    assertThrows(SAXException.class, writer::startDocument);
    assertThrows(
        TransformerException.class,
        () ->
            writer.transform(
                TransformerFactory.newDefaultInstance().newTransformer(),
                new StreamSource(new StringReader("<c/>"))));
    assertThat(out.toString()).isEmpty();
    writer.reset();
    writer.parse(source("<c/>"));
    assertThat(out.toString()).endsWith("<c/>\n");
  }

  @Test
  void aRefusalInAMarshalledDocumentCountsAsNested() throws Exception {
    writer.startElement("all");
    writer.startDocument();
    assertThrows(SAXException.class, () -> writer.dataElement("a", "\0"));
    assertThrows(SAXException.class, writer::startDocument);
  }
}
