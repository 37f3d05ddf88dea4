package org.saxwriter.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;

import java.io.StringWriter;
import java.util.List;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Write;
import org.xml.sax.ContentHandler;

/**
 * The manual's tables for the writers that most people come from give the same data as those
 * writers.
 */
class MovingOverTest {
  private static final String XML =
      "<r xmlns:p='urn:p'><!--c--><p:a k='é'/><code>1 &lt; 2</code></r>";

  private final StringWriter theirs = new StringWriter();
  private final StringWriter ours = new StringWriter();
  private final XMLWriter writer = new XMLWriter(ours);

  private void assertSameNodes() throws Exception {
    writer.parse(source(XML));
    assertThat(nodes(ours)).isEqualTo(nodes(theirs)).contains("comment [c]");
  }

  private static List<String> nodes(StringWriter out) throws Exception {
    return Infoset.data(out.toString()).stream()
        .filter(item -> !item.matches("text \\s*"))
        .toList();
  }

  private static void feed(ContentHandler handler) throws Exception {
    LexicalFilter parser = new LexicalFilter();
    parser.setContentHandler(handler);
    parser.parse(source(XML));
  }

  @Test
  void theJdksTransformerHandler() throws Exception {
    TransformerHandler handler = Engine.JDK.factory().newTransformerHandler();
    handler.getTransformer().setOutputProperty(OutputKeys.INDENT, "yes");
    handler.setResult(new StreamResult(theirs));
    feed(handler);
    writer.setFormat(Format.raw().withIndent("    "));
    assertSameNodes();
    assertThat(ours.toString())
        .endsWith(
            theirs
                .toString()
                .substring(theirs.toString().indexOf("<r"))
                .replace(System.lineSeparator(), "\n"));
  }

  @Test
  @SuppressWarnings("deprecation") // that is why people leave it
  void xercessSerializer() throws Exception {
    var format = new org.apache.xml.serialize.OutputFormat("xml", "UTF-8", true);
    format.setCDataElements(new String[] {"code"});
    feed(new org.apache.xml.serialize.XMLSerializer(theirs, format).asContentHandler());
    writer.setFormat(Format.pretty().withCdataElements("code"));
    assertSameNodes();
    assertThat(ours.toString()).contains("<![CDATA[1 < 2]]>");
  }

  @Test
  void dom4jNeedsTheLexicalHandlerForComments() throws Exception {
    org.dom4j.Document tree = org.dom4j.DocumentHelper.parseText(XML);
    new org.dom4j.io.XMLWriter(theirs, org.dom4j.io.OutputFormat.createPrettyPrint()).write(tree);
    writer.setFormat(Format.pretty());
    new org.dom4j.io.SAXWriter(writer, writer).write(tree);
    assertThat(nodes(ours)).isEqualTo(nodes(theirs)).contains("comment [c]");
    assertThat(Write.xml(w -> new org.dom4j.io.SAXWriter(w).write(tree))).doesNotContain("<!--");
  }
}
