package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.ignorable;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.Standalone;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.saxwriter.testing.WriterApi;
import org.xml.sax.ext.Locator2Impl;

/** Documents, fragments and the declaration. */
class DocumentTest {
  private static final String PLAIN = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";
  private static final String STANDALONE =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>";

  @Test
  void nodesOutsideTheRootHaveLinesOfTheirOwn() throws Exception {
    assertThat(xml(parsing("<!--a--><?p?><r><!--b--><?q x?></r><!--c--><?s?>")))
        .isEqualTo(STANDALONE + "\n\n<!--a-->\n<?p?>\n<r><!--b--><?q x?></r>\n<!--c-->\n<?s?>\n");
  }

  @Test
  void anyCharactersCallExpandsAnEmptyElement() throws Exception {
    assertThat(xml(inRoot(w -> {}))).isEqualTo("<r/>");
    assertThat(xml(inRoot(w -> w.characters("")))).isEqualTo("<r></r>");
    assertThat(xml(inRoot(w -> ignorable(w, " ")))).isEqualTo("<r> </r>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " standalone=\"yes\"", " standalone=\"no\""})
  void theSourcesStandaloneIsKept(String standalone) throws Exception {
    assertThat(
            xml(
                w ->
                    Write.parse(
                        w,
                        Parse.JDK.reader(),
                        source("<?xml version='1.0'" + standalone + "?><r/>"))))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"" + standalone + "?>\n\n<r/>\n");
  }

  @ParameterizedTest
  @EnumSource
  void theSourcesVersionIsKeptUnlessOneIsSet(Parse parser) throws Exception {
    Script script = w -> Write.parse(w, parser.reader(), source("<?xml version='1.1'?><r/>"));
    assertThat(xml(script)).startsWith("<?xml version=\"1.1\"");
    assertThat(xml(Format.raw().withVersion(XmlVersion.V1_0), script)).startsWith(PLAIN);
  }

  @Test
  void theDefaultStandaloneYieldsToADoctypeOrRawText() throws Exception {
    assertThat(xml(parsing("<!--a--><!DOCTYPE r SYSTEM 'r.dtd'><r/>")))
        .isEqualTo(PLAIN + "\n\n<!--a-->\n<!DOCTYPE r SYSTEM \"r.dtd\">\n<r/>\n");
    assertThat(
            xml(
                document(
                    w -> {
                      w.getWriter().write("<!DOCTYPE r SYSTEM 'r.dtd'>");
                      inRoot(x -> x.skippedEntity("e")).run(w);
                    })))
        .isEqualTo(PLAIN + "\n\n<!DOCTYPE r SYSTEM 'r.dtd'><r>&e;</r>\n");
  }

  @Test
  void thePrologIsHeldBackWithinABound() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter w = new XMLWriter(out, "UTF-8");
    w.startDocument();
    for (int i = 0; i < 20_000; i++) {
      comment(w, "c");
    }
    assertThat(out).hasToString(PLAIN + "\n\n" + "<!--c-->\n".repeat(20_000));
  }

  @Test
  void aFragmentEndsWithALineBreakUnlessItHasText() throws Exception {
    Format fragment = Format.classic().withDeclaration(false);
    assertThat(
            xml(
                fragment,
                document(
                    w -> {
                      comment(w, "c");
                      w.emptyElement("a");
                      w.emptyElement("b");
                    })))
        .isEqualTo("<!--c--><a/><b/>\n");
    assertThat(xml(fragment, document(w -> w.characters("text")))).isEqualTo("text");
    assertThat(xml(fragment, document(w -> {}))).isEmpty();
  }

  @Test
  void whiteSpaceOutsideTheRootIsWrittenWithoutReferences() throws Exception {
    assertThat(
            xml(
                Format.raw(),
                document(
                    w -> {
                      w.characters("\r\n");
                      w.emptyElement("r");
                    })))
        .isEqualTo(PLAIN + "\n\r\n<r/>\n");
  }

  @Test
  void aDocumentInsideAnElementGivesOnlyItsContent() throws Exception {
    assertThat(
            xml(
                Format.raw(),
                document(
                    inRoot(parsing("<?xml version='1.1'?><!DOCTYPE a [<!--d-->]><!--c--><a/>")))))
        .isEqualTo(PLAIN + "\n<r><!--c--><a/></r>\n");
  }

  @Test
  void settingsOutliveADocumentAndStateDoesNot() throws Exception {
    String each = "<_NS1:r xmlns:_NS1=\"urn:%s\" xmlns:f=\"urn:f\"/>\n";
    assertThat(
            xml(
                Format.raw(),
                w -> {
                  w.forceNSDecl("urn:f", "f");
                  document(x -> x.emptyElement("urn:a", "r")).run(w);
                  document(x -> x.emptyElement("urn:b", "r")).run(w);
                }))
        .isEqualTo(PLAIN + "\n" + each.replace("%s", "a") + PLAIN + "\n" + each.replace("%s", "b"));
  }

  @Test
  void theEncodingIsFixedWhileOutputIsInProgress() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XMLWriter w = new XMLWriter(out);
    w.startDocument();
    w.startElement("r");
    assertThatIllegalStateException()
        .isThrownBy(() -> w.setEncoding("UTF-16"))
        .withMessageContaining("once output has begun");
    end(w);
    w.endDocument();
    out.reset();
    w.setEncoding("ISO-8859-1");
    document(x -> x.dataElement("r", "é")).run(w);
    assertThat(out.toString(ISO_8859_1))
        .endsWith("\"ISO-8859-1\" standalone=\"yes\"?>\n\n<r>é</r>\n");
  }

  @Test
  void theChanceToWriteRawOutputDoesNotStandInForARoot() {
    assertThat(refusal(document(XMLWriter::getWriter))).contains("no root element");
    assertThat(refusal(document(w -> w.setHeader("<!--c-->")))).contains("no root element");
    assertThat(
            refusal(
                document(
                    w -> {
                      w.setHeader("<!--c-->");
                      inRoot(x -> x.skippedEntity("e")).run(w);
                    })))
        .contains("no DOCTYPE");
  }

  @Test
  void resetForgetsTheSource() throws Exception {
    Locator2Impl source = new Locator2Impl();
    source.setXMLVersion("1.1");
    assertThat(
            xml(
                w -> {
                  w.setDocumentLocator(source);
                  w.startDocument();
                  w.reset();
                  document(x -> x.emptyElement("r")).run(w);
                }))
        .startsWith(STANDALONE);
  }

  @Test
  void aFormatsDoctypeMakesADocumentEvenWithoutADeclaration() {
    Format format = Format.raw().withDeclaration(false).withDoctype(null, "s");
    assertThat(
            Write.refusal(
                format,
                w -> {
                  w.emptyElement("a");
                  w.emptyElement("b");
                }))
        .contains("a second root", "DOCTYPE");
    assertThat(
            Write.refusal(
                format,
                w -> {
                  w.emptyElement("a");
                  w.characters("b");
                }))
        .contains("outside the root", "DOCTYPE");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNewOutputForgetsWhatWaitedForTheOld(boolean wasStarted) throws Exception {
    XMLWriter writer = new XMLWriter(new StringWriter());
    if (wasStarted) {
      writer.startDocument();
    }
    writer.declaration("1.1", null, "no");
    writer.startPrefixMapping("p", "urn:p");
    StringWriter next = new StringWriter();
    writer.setOutput(next);
    writer.startDocument();
    writer.emptyElement("a");
    writer.endDocument();
    assertThat(next.toString()).isEqualTo("<?xml version=\"1.0\" standalone=\"yes\"?>\n\n<a/>\n");
  }

  @Test
  void aStartedDocumentGoesOnInAnOutputThatIsChosenAtItsRoot() throws Exception {
    XMLWriter writer = new XMLWriter(new StringWriter());
    writer.startDocument();
    writer.startPrefixMapping("p", "urn:p");
    StringWriter next = new StringWriter();
    writer.setOutput(next);
    writer.emptyElement("a");
    assertThat(next.toString()).startsWith("<?xml").endsWith("<a xmlns:p=\"urn:p\"/>");
  }

  @Test
  void withoutOuterLineBreaksTheDoctypeHasNoneEither() throws Exception {
    String doctype = "<!DOCTYPE html [<!ENTITY e \"x\">]>";
    Write.Script page = Write.parsing("<!--c-->\n\n" + doctype + "\n\n<html/>");
    assertThat(Write.xml(Format.pretty().withSourceLook().withOuterLineBreaks(false), page))
        .endsWith("?><!--c-->" + doctype + "<html/>");
    assertThat(Write.xml(Format.html().withIndent(" ").withOuterLineBreaks(false), page))
        .isEqualTo("<!--c--><!DOCTYPE html><html></html>");
  }

  @ParameterizedTest
  @EnumSource(WriterApi.class)
  void withoutOuterLineBreaksAMessageIsOneLine(WriterApi api) throws Exception {
    Tree comment = Tree.leaf(Tree.Kind.COMMENT, "c");
    List<Tree> nodes = List.of(comment, Tree.element("a", Tree.element("b")), comment);
    assertThat(
            new String(
                api.write(
                    nodes,
                    Format.classic().withStandalone(Standalone.OMIT).withOuterLineBreaks(false)),
                UTF_8))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?><!--c--><a><b/></a><!--c-->");
    assertThat(
            new String(
                api.write(nodes, Format.pretty().withDeclaration(false).withOuterLineBreaks(false)),
                UTF_8))
        .isEqualTo("<!--c--><a>\n  <b/>\n</a><!--c-->");
  }
}
