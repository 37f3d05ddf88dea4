package org.saxwriter.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Invoice;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** A part is written whole, or leaves no trace. */
class AllOrNothingTest {
  private final StringWriter out = new StringWriter();
  private final XMLWriter writer = new XMLWriter(out);

  private String endRoot() throws SAXException {
    writer.endElement("all");
    return out.toString();
  }

  @Test
  void aJaxbExportSetsBadRecordsAside() throws Exception {
    Marshaller marshaller = Invoice.context().createMarshaller();
    List<Invoice.Line> lines = Invoice.of(3).lines;
    lines.get(1).item = "\033";
    List<Exception> rejected = new ArrayList<>();
    writer.startElement("all");
    for (Invoice.Line line : lines) {
      try {
        writer.allOrNothing(() -> marshaller.marshal(Invoice.element(line), writer));
      } catch (JAXBException | SAXException e) {
        rejected.add(e);
      }
    }
    lines.remove(1);
    assertThat(endRoot())
        .isEqualTo(
            Write.xml(
                w -> {
                  w.startElement("all");
                  for (Invoice.Line line : lines) {
                    marshaller.marshal(Invoice.element(line), w);
                  }
                  w.endElement("all");
                }));
    assertThat(rejected).singleElement().asString().contains("U+001B", "(at /all/", "item)");
  }

  @ParameterizedTest
  @EnumSource(Parse.class)
  void aMergeSkipsAFileThatIsCutShort(Parse parser) throws Exception {
    writer.setParent(
        LexicalFilter.unwrapping(
            parser.reader(), (name, atts) -> name.getLocalPart().equals("in")));
    writer.startElement("all");
    writer.allOrNothing(() -> writer.parse(source("<in xmlns:t='1'><a>t:K</a></in>")));
    SAXParseException cut =
        assertThrows(
            SAXParseException.class,
            () -> writer.allOrNothing(() -> writer.parse(source("<in><b/><b>text"))));
    writer.allOrNothing(() -> writer.parse(source("<in><c/></in>")));
    assertThat(endRoot()).isEqualTo("<all><a xmlns:t=\"1\">t:K</a><c/></all>");
    assertThat(cut).hasMessageContaining("must start and end").hasStackTraceContaining("/all/b");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void aRefusalReachesTheCallerWhateverTheEngineDoesWithIt(Engine engine) throws Exception {
    Transformer transformer =
        engine.compile(
            "<xsl:param name='p'/><xsl:template match='/'><r><v><xsl:value-of select='$p'/></v></r></xsl:template>");
    transformer.setErrorListener(Engine.QUIET);
    XMLWriter.Part<TransformerException> part =
        () ->
            transformer.transform(
                new StreamSource(new StringReader("<a/>")), new SAXResult(writer));
    writer.startElement("all");
    transformer.setParameter("p", "\1");
    assertThatThrownBy(() -> writer.allOrNothing(part))
        .hasStackTraceContaining("U+0001")
        .hasStackTraceContaining("(at /all/r/v");
    transformer.setParameter("p", "good");
    writer.allOrNothing(part);
    writer.allOrNothing(
        () -> writer.transform(transformer, new StreamSource(new StringReader("<a/>"))));
    assertThat(endRoot()).isEqualTo("<all>" + "<r><v>good</v></r>".repeat(2) + "</all>");
  }

  @Test
  void nothingLeavesBeforeThePartEndsAndNoSettingChanges() throws Exception {
    writer.startElement("all");
    writer.allOrNothing(
        () -> {
          writer.emptyElement("a");
          writer.allOrNothing(writer::flush);
          assertThat(out.toString()).isEmpty();
          for (Write.Script change :
              List.<Write.Script>of(
                  w -> w.setOutput(out),
                  w -> w.setXmlDecl(false),
                  w -> w.setPrefix("u", "p"),
                  w -> w.forceNSDecl("u"),
                  w -> w.setHeader(""),
                  XMLWriter::reset,
                  XMLWriter::getWriter,
                  XMLWriter::close)) {
            assertThrows(IllegalStateException.class, () -> change.run(writer));
          }
        });
    assertThat(out).hasToString("<all><a/>");
  }

  @Test
  void aFailureOfTheDestinationStopsTheWriter() throws Exception {
    Writer closed = Writer.nullWriter();
    closed.close();
    writer.setOutput(closed);
    assertThatThrownBy(() -> writer.allOrNothing(() -> writer.emptyElement("a")))
        .hasCauseInstanceOf(IOException.class);
    assertThatThrownBy(() -> writer.allOrNothing(() -> {})).hasMessageContaining("failed earlier");
  }

  static Stream<Arguments> refusedOnlyHere() {
    String doctype = "<!DOCTYPE all [<!ATTLIST a p:k CDATA 'v'>]><all>";
    return Stream.of(
        Arguments.of(
            Format.raw(), doctype, (Write.Script) w -> w.emptyElement("a"), "the DTD gives it"),
        Arguments.of(
            Format.raw(), doctype, (Write.Script) w -> w.skippedEntity("e"), "does not declare"),
        Arguments.of(
            Format.raw(), "<all>", (Write.Script) w -> Write.empty(w, "q:a"), "nothing declares"),
        Arguments.of(
            Format.raw(),
            "<all xmlns:p='1' xmlns:q='1'>",
            (Write.Script) w -> Write.empty(w, "a", "p:k", "", "q:k", ""),
            "duplicate"),
        Arguments.of(
            Format.raw(), "<all>", (Write.Script) w -> w.characters("\uD83D"), "lone surrogate"),
        Arguments.of(
            Format.raw().withMaxDepth(1),
            "<all>",
            (Write.Script) w -> w.emptyElement("a"),
            "nested deeper"),
        Arguments.of(
            Format.raw().withEncoding("latin1"),
            "<all>",
            (Write.Script) w -> w.emptyElement("日"),
            "cannot encode"),
        Arguments.of(
            Format.html(),
            "<script>",
            (Write.Script) w -> w.characters("</script>"),
            "end the element"));
  }

  @ParameterizedTest
  @MethodSource("refusedOnlyHere")
  void aPartIsTriedInItsPlace(Format format, String start, Write.Script part, String rule)
      throws Exception {
    String document = start + start.replaceFirst(".*<(\\w+).*", "<?here?></$1>");
    Function<Boolean, Write.Script> copy =
        triesPart ->
            w ->
                Write.parse(
                    w,
                    new LexicalFilter(Parse.JDK.reader()) {
                      @Override
                      public void processingInstruction(String target, String data) {
                        if (triesPart) {
                          assertThatThrownBy(() -> w.allOrNothing(() -> part.run(w)))
                              .hasMessageContaining(rule);
                        }
                      }
                    },
                    source(document));
    assertThat(Write.bytes(format, copy.apply(true)))
        .isEqualTo(Write.bytes(format, copy.apply(false)));
  }

  @Test
  void aPartKeepsTheLookOfItsSource() throws Exception {
    String record = "<r><a></a><b/>&#233; > &gt;</r>";
    assertThat(
            Write.xml(
                Format.raw().withSourceLook(),
                Write.inRoot(w -> w.allOrNothing(() -> Write.parsing(record).run(w)))))
        .isEqualTo("<r>" + record + "</r>");
  }

  @Test
  void wholeDocumentsAtTheTopOfAFragment() throws Exception {
    writer.setParent(Parse.JDK.reader());
    writer.setXmlDecl(false);
    assertThrows(
        SAXException.class, () -> writer.allOrNothing(() -> writer.parse(source("<a/>text"))));
    writer.allOrNothing(() -> writer.parse(source("<b/>")));
    assertThrows(
        SAXException.class, () -> writer.allOrNothing(() -> writer.parse(source("<c><d>"))));
    writer.allOrNothing(() -> writer.parse(source("<e/>")));
    assertThat(out).hasToString("<b/>\n<e/>\n");
  }

  @Test
  void aRefusalInANestedDocumentNamesTheLineOfThatDocument() throws Exception {
    XMLWriter writer = new XMLWriter(Parse.JDK.reader(), new StringWriter());
    String bad = "<?xml version='1.1'?><a>\n\n<b>&#1;</b></a>";
    writer.startElement("all");
    assertThatThrownBy(() -> writer.allOrNothing(() -> writer.parse(Parse.source(bad))))
        .hasMessageEndingWith("(at /all/a/b, line 3)");
    writer.allOrNothing(() -> writer.parse(Parse.source("<good>\n</good>")));
    assertThatThrownBy(() -> writer.allOrNothing(() -> writer.characters("\0")))
        .hasMessageEndingWith("(at /all)");
    assertThatThrownBy(() -> writer.parse(Parse.source(bad)))
        .hasMessageEndingWith("(at /all/a/b, line 3)");
  }
}
