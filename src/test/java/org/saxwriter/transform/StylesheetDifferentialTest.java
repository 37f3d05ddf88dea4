package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.transform.Transforms.COPY;
import static org.saxwriter.transform.Transforms.DECLARATION;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.stylesheet;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.Templates;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Pages;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * The stand-in against the JDK's own factory, for stylesheets that run on real documents in each of
 * JAXP's ways.
 */
class StylesheetDifferentialTest {
  private static final String COPY_EACH =
      "<xsl:template match='@*|node()'><xsl:copy><xsl:apply-templates select='@*|node()'/></xsl:copy></xsl:template>";

  /** It leaves out two control characters, which the stand-in refuses in HTML. */
  private static final String PAGE =
      """
      <xsl:template match='/'><html><head><title><xsl:value-of select='name(*)'/></title><script>if (a &lt; b) go();</script></head>
      <body><xsl:for-each select='(//*)[position() &lt; 300]'><p title='{@*}'><input type='text'/><br/>
      <xsl:value-of select='translate(text(), "&#147;&#148;", "")'/><xsl:text disable-output-escaping='yes'>&lt;i>raw&lt;/i></xsl:text></p></xsl:for-each></body></html></xsl:template>""";

  private static final List<String> STYLESHEETS =
      List.of(
          "<xsl:output method='xml'/>" + COPY,
          "<xsl:output method='xml' encoding='ISO-8859-1' cdata-section-elements='title' doctype-system='a.dtd'/><xsl:template match='comment()|processing-instruction()' priority='1'/>"
              + COPY_EACH,
          "<xsl:template match='*'><xsl:element name='n:e' namespace='urn:n'><xsl:attribute name='k' namespace='urn:k'><xsl:value-of select='@*'/></xsl:attribute><xsl:apply-templates/></xsl:element></xsl:template>",
          "<xsl:output method='text'/>",
          "<xsl:output method='html'/>" + PAGE,
          PAGE);

  private enum Way {
    TRANSFORMER,
    HANDLER,
    FILTER,
    CHAINED_HANDLERS
  }

  @TestFactory
  Stream<DynamicTest> theResultReadsBackAsTheJdks() throws Exception {
    SAXTransformerFactory jdk = Engine.JDK.factory();
    SAXTransformerFactory standIn = standIn(Engine.JDK);
    List<Templates> theirs = new ArrayList<>();
    List<Templates> ours = new ArrayList<>();
    for (String content : STYLESHEETS) {
      theirs.add(jdk.newTemplates(Engine.stylesheet(content)));
      ours.add(standIn.newTemplates(Engine.stylesheet(content)));
    }
    return Corpus.eachSmall(
        file -> {
          for (int i = 0; i < STYLESHEETS.size(); i++) {
            for (Way way : Way.values()) {
              if (Boolean.getBoolean("exhaustive")
                  || way
                      == Way.values()[
                          Math.floorMod(i + file.getFileName().toString().hashCode(), 4)]) {
                assertThat(read(run(standIn, ours.get(i), way, file), i))
                    .as("stylesheet %d, %s", i, way)
                    .containsExactlyElementsOf(read(run(jdk, theirs.get(i), way, file), i));
              }
            }
          }
        },
        "real");
  }

  private static String run(SAXTransformerFactory factory, Templates templates, Way way, Path file)
      throws Exception {
    XMLReader reader = Parse.XERCES.reader();
    InputSource input = Parse.source(Files.readAllBytes(file));
    StringWriter out = new StringWriter();
    switch (way) {
      case TRANSFORMER ->
          templates.newTransformer().transform(new SAXSource(reader, input), new StreamResult(out));
      case FILTER -> {
        XMLFilter filter = factory.newXMLFilter(templates);
        // Hides the input's comments, which the JDK's filter would let past the stylesheet.
        filter.setParent(
            new XMLFilterImpl(reader) {
              @Override
              public void setProperty(String name, Object value) {}
            });

        ((XMLFilter) filter.getParent()).setEntityResolver(reader.getEntityResolver());
        factory.newTransformer().transform(new SAXSource(filter, input), new StreamResult(out));
      }
      case HANDLER, CHAINED_HANDLERS -> {
        TransformerHandler handler = factory.newTransformerHandler(templates);
        TransformerHandler last = way == Way.HANDLER ? handler : factory.newTransformerHandler();
        last.setResult(new StreamResult(out));
        if (way == Way.CHAINED_HANDLERS) {
          handler.setResult(new SAXResult(last));
        }
        reader.setContentHandler(handler);
        reader.parse(input);
      }
    }
    return out.toString();
  }

  private static List<String> read(String result, int stylesheet) throws Exception {
    if (stylesheet > 3) {
      return Pages.markup(result);
    }
    // Behind a filter or a second handler, the text method's result is written as XML without a
    // root.
    if (stylesheet == 3) {
      return result.startsWith(DECLARATION) && !result.substring(DECLARATION.length()).isBlank()
          ? Infoset.data("<r>" + result.substring(DECLARATION.length()) + "</r>")
          : List.of(result.replace(DECLARATION, ""));
    }
    return Infoset.data(result);
  }
}
