package org.saxwriter.methods;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Random;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;

/** Results that are ordinary for a stylesheet, though they are no plain document. */
class StylesheetResultsTest {
  private static final TransformerFactory JDK = TransformerFactory.newDefaultInstance();
  private static final TransformerFactory SAXON = new net.sf.saxon.TransformerFactoryImpl();

  private static String run(TransformerFactory engine, String output, String body)
      throws Exception {
    String sheet =
        "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:output "
            + output
            + "/><xsl:template match='/'>"
            + body
            + "</xsl:template></xsl:stylesheet>";
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new XMLWriter(bytes)
        .transform(
            engine.newTransformer(new StreamSource(new StringReader(sheet))),
            new StreamSource(new StringReader("<r/>")));
    return bytes.toString(output.contains("8859") ? ISO_8859_1 : UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          encoding='ISO-8859-1' | café <a/>                                 | <?xml version="1.0" encoding="ISO-8859-1"?>café <a/>
          method='xml'          | <a/><b/>                                  | <?xml version="1.0" encoding="UTF-8"?>~<a/><b/>~
          indent='yes'          | <a/><b/>                                  | <?xml version="1.0" encoding="UTF-8"?>~<a/>~<b/>~
          method='xml'          | <a/>x                                     | <?xml version="1.0" encoding="UTF-8"?>~<a/>x
          method='html'         | <input><xsl:text> </xsl:text></input>     | <input>
          omit-xml-declaration='yes' standalone='no' | <html/>              | <!DOCTYPE html>~<html></html>
          method='html' doctype-public='-//W3C//DTD HTML 4.01//EN' | <p><xsl:processing-instruction name='t'>d</xsl:processing-instruction></p> | <!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN">~<p><?t d></p>
          """)
  void whatEveryEngineWritesIsWritten(String output, String body, String expected)
      throws Exception {
    for (TransformerFactory engine : List.of(JDK, SAXON)) {
      assertThat(run(engine, output, body)).isEqualTo(expected.replace('~', '\n'));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"standalone='yes'", "doctype-system='s'"})
  void whatOnlyADocumentHasAllowsOneRoot(String output) {
    assertThatThrownBy(() -> run(JDK, output, "<a/><b/>")).hasMessageContaining("second root");
  }

  @Test
  void aResultDocumentHasPropertiesOfItsOwn() throws Exception {
    assertThat(run(SAXON, "", "<xsl:result-document method='text'>a &lt; b</xsl:result-document>"))
        .isEqualTo("a < b");
    assertThat(run(SAXON, "method='html'", "<xsl:result-document><br/></xsl:result-document>"))
        .isEqualTo("<br>");
    assertThatThrownBy(
            () ->
                run(
                    SAXON,
                    "",
                    "<xsl:result-document method='html'><br>x</br></xsl:result-document>"))
        .hasMessageContaining("void");
  }

  @ParameterizedTest
  @EnumSource
  void textIsNormalizedHoweverItIsCut(Normalizer.Form form) throws Exception {
    int[] pool =
        "ae<é \u0301\u0323\u0338\u1100\u1161\u11A8가ﬁ＜ｶﾞ😀\uD804\uDD31\uD804\uDD27"
            .codePoints()
            .toArray();
    Format format = Format.raw().withOutputProperty("normalization-form", form.name());
    Random random = new Random(1);
    for (int i = 0; i < 500; i++) {
      int[] chosen = random.ints(12, 0, pool.length).map(n -> pool[n]).toArray();
      String text = new String(chosen, 0, chosen.length);
      Tree tree = Tree.element("r", Tree.text(text)).with("k", text);
      String normal = Normalizer.normalize(text, form);
      assertThat(Infoset.data(Write.xml(format, w -> tree.send(w, random))))
          .containsExactly("start {}r {{}k=" + normal + "}", "text " + normal, "end");
    }
  }

  @ParameterizedTest
  @CsvSource({"html", "text"})
  void furtherFilesAreWrittenAsByTheEngineAlone(String method, @TempDir Path folder)
      throws Exception {
    Path file = folder.resolve("style.css");
    for (Engine engine : List.of(Engine.JDK, Engine.XALAN)) {
      TransformerFactory factory = engine.factory();
      if (engine == Engine.JDK) {
        factory.setFeature("jdk.xml.enableExtensionFunctions", true);
      }
      Transformer transformer =
          factory.newTransformer(
              Engine.stylesheet(
                  "<xsl:output method='"
                      + method
                      + "'/><xsl:template match='/'><p xmlns:r='http://xml.apache.org/xalan/redirect' xsl:extension-element-prefixes='r'>main<r:write file='"
                      + file
                      + "'>a <br/>b</r:write></p></xsl:template>"));
      transformer.transform(new DOMSource(), new StreamResult(new StringWriter()));
      String expected = Files.readString(file);
      Files.delete(file);
      StringWriter out = new StringWriter();
      new XMLWriter(out).transform(transformer, new DOMSource());
      assertThat(Files.readString(file)).isEqualTo(expected).doesNotContain("<?xml");
      assertThat(out.toString()).contains("main");
      assertThat(transformer.getOutputProperty("method")).isEqualTo(method);
    }
  }
}
