package org.saxwriter.pipelines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.reformat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Attributes2Impl;
import org.xml.sax.helpers.XMLFilterImpl;

/** The options that keep the look of a parsed file. */
class SourceLookTest {
  private static final Format LOOK = Format.raw().withSourceLook();
  private static final String FILE =
"""
<?xml version="1.0" encoding="UTF-8"?>
<!-- A licence,
     in two lines. -->
<!DOCTYPE project [
  <!ENTITY version "1.2">
  <!ENTITY notice "<b>&version;</b> and more">
  <!ATTLIST item kind CDATA "plain">
]>
<project xmlns="urn:p" name="é">
  <version>&version;</version> <!-- bump me -->

  <port>8080</port>
  <item/>
  <p><b>un</b><i>tied</i> a > b &gt; &#xA9; &notice;<br/>
  </p>
  <script></script>
</project>
<!-- end -->
""";

  private static XMLReader replacing(String text, String by) throws SAXException {
    return new XMLFilterImpl(Parse.XERCES.reader()) {
      @Override
      public void characters(char[] ch, int start, int length) throws SAXException {
        String changed = new String(ch, start, length).replace(text, by);
        super.characters(changed.toCharArray(), 0, changed.length());
      }
    };
  }

  private static String through(XMLReader reader, Format format, String xml) throws Exception {
    return Write.xml(format, w -> Write.parse(w, reader, source(xml)));
  }

  @Test
  void aFilterThatChangesOneValueChangesOneLine() throws Exception {
    String file = "\uFEFF" + FILE.replace("\n", "\r\n");
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XMLWriter writer = new XMLWriter(replacing("8080", "9090"), out);
    writer.setFormat(LOOK.withByteOrderMark(true).withLineSeparator(LineSeparator.CRLF));
    writer.parse(source(file.getBytes(UTF_8)));
    assertThat(out.toString(UTF_8)).isEqualTo(file.replace("8080", "9090"));
  }

  @Test
  void aFileWithoutADeclarationKeepsItsLines() throws Exception {
    String file = FILE.substring(FILE.indexOf("<!--"));
    Format format = LOOK.withDeclaration(false);
    assertThat(through(Parse.XERCES.reader(), format, file)).isEqualTo(file);
    assertThat(through(Parse.XERCES.reader(), format.withIndent("  "), file)).isEqualTo(file);
  }

  @Test
  void aTagOfSeveralLinesLeavesNoBlankOnes() throws Exception {
    assertThat(
            through(
                Parse.XERCES.reader(),
                LOOK,
                "<?xml version='1.0'?>\n<project xmlns='urn:example:project'\n  version='1'/>"))
        .endsWith("?>\n<project xmlns=\"urn:example:project\" version=\"1\"/>\n");
  }

  @Test
  void aChangeToAReferencesTextIsNotLost() throws Exception {
    String file = "<!DOCTYPE r [<!ENTITY v '1.2'>]><r>&v;&#49;&#50;</r>";
    assertThat(through(replacing("1", "7"), LOOK, file)).endsWith("<r>7.27&#50;</r>\n");
    assertThat(through(replacing(".2", ""), LOOK, file)).endsWith("<r>1&#49;&#50;</r>\n");
    assertThatThrownBy(() -> through(replacing("more", "less"), LOOK, FILE))
        .isInstanceOf(SAXException.class)
        .hasMessageContainingAll("&notice;", "changed", "withReferencesKept");
  }

  @Test
  void nothingLeaksThroughAReferenceInADroppedElement() throws Exception {
    XMLReader filter =
        LexicalFilter.dropping(
            Parse.XERCES.reader(), (name, atts) -> name.getLocalPart().equals("p"));
    assertThat(through(filter, LOOK, FILE)).doesNotContain("&notice;", "&#xA9;");
  }

  @Test
  void aReferenceIsRefusedWhereItsElementsWouldChangeTheirNamespace() {
    assertThat(
            Write.refusal(
                LOOK,
                w -> {
                  w.setPrefix("urn:p", "");
                  Write.parsing("<!DOCTYPE r [<!ENTITY e '<b/>'>]><p:r xmlns:p='urn:p'>&e;</p:r>")
                      .run(w);
                }))
        .contains("&e;", "another namespace");
  }

  @ParameterizedTest
  @EnumSource
  void noParserGetsATextWrittenTwice(Parse parser) throws Exception {
    assertThat(Infoset.data(through(parser.reader(), LOOK, FILE))).isEqualTo(Infoset.data(FILE));
  }

  @Test
  void aReferenceThatTheOutputCannotHoldIsExpanded() throws Exception {
    String file = "<!DOCTYPE r [<!ENTITY v 'x'><!ATTLIST r k CDATA 'd'>]><r>&v;&#65;</r>";
    assertThat(reformat(LOOK.withDoctype(null, "other.dtd"), file))
        .endsWith("<r k=\"d\">x&#65;</r>");
    assertThat(reformat(Format.text().withSourceLook(), file)).isEqualTo("xA");
    assertThat(
            Write.refusal(
                LOOK.withVersion(XmlVersion.V1_0),
                Write.parsing("<?xml version='1.1'?><r>&#1;</r>")))
        .contains("U+0001");
  }

  @Test
  void aDefaultIsWrittenOnceTheDtdWouldNotGiveIt() throws Exception {
    String file = "<!DOCTYPE r [<!ATTLIST p:r k CDATA 'd'>]><p:r xmlns:p='urn:p'/>";
    assertThat(reformat(LOOK, file)).endsWith("<p:r xmlns:p=\"urn:p\"/>");
    assertThat(
            Write.xml(
                LOOK,
                w -> {
                  w.setPrefix("urn:p", "q");
                  Write.parsing(file).run(w);
                }))
        .endsWith(" k=\"d\"/>\n");
    XMLReader filter =
        new XMLFilterImpl(Parse.XERCES.reader()) {
          @Override
          public void startElement(String uri, String local, String qName, Attributes atts)
              throws SAXException {
            Attributes2Impl changed = new Attributes2Impl(atts);
            changed.setValue(0, "changed");
            super.startElement(uri, local, qName, changed);
          }
        };
    assertThat(through(filter, LOOK, file)).endsWith(" k=\"changed\"/>\n");
  }

  @Test
  void aTreeKeepsItsReferencesAndOmitsItsDefaults() throws Exception {
    DocumentBuilderFactory factory = Parse.XERCES.domFactory(true);
    factory.setExpandEntityReferences(false);
    Document tree = factory.newDocumentBuilder().parse(source(FILE));
    assertThat(new DOMOutputter(LOOK).outputString(tree))
        .contains("<version>&version;</version>", "<item/>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
<r>~<a/> <!--c-->~~      <b><c/><d>~<e/>~</d></b>~ </r> | <r>~ <a/> <!--c-->~~ <b><c/><d>~   <e/>~  </d></b>~</r>
<r><a/><b/></r>                 | <r><a/><b/></r>
<r>~<p>~<b/>text~</p>~</r>      | <r>~ <p>~<b/>text~</p>~</r>
""")
  void keptLinesAreOnlyIndented(String input, String output) throws Exception {
    assertThat(reformat(Format.raw().withIndent(" ").withLinesKept(true), input.replace('~', '\n')))
        .isEqualTo(output.replace('~', '\n'));
  }

  @Property(seed = "6")
  void theLookNeverChangesTheData(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    Tree tree = trees.namespaced(2);
    String source =
        "<!DOCTYPE a ["
            + trees.attributeDefaults()
            + "]>"
            + Write.xml(
                Format.raw().withNonAsciiEscaped(random.nextBoolean()), w -> tree.send(w, random));
    if (catchThrowable(() -> Infoset.data(source)) == null) {
      XMLReader reader = trees.pick(List.of(Parse.values())).reader();
      reader.setFeature("http://xml.org/sax/features/namespace-prefixes", random.nextBoolean());
      List<String> expected = Infoset.data(through(reader, Format.raw(), source));
      Format format = LOOK.withLineSeparator(trees.pick(List.of(LineSeparator.values())));
      assertThat(Infoset.data(through(reader, format, source))).isEqualTo(expected);
    }
  }
}
