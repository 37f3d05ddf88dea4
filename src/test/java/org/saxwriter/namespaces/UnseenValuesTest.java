package org.saxwriter.namespaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.ValueMeanings;
import org.xml.sax.SAXException;

/** With namespaces as needed, a value that the writer cannot see keeps its declarations. */
class UnseenValuesTest {
  private static final Format AS_NEEDED = Format.raw().withNamespacesAsNeeded(true);

  @Test
  void textAfterAFlush() throws Exception {
    assertThat(
            xml(
                AS_NEEDED,
                w -> {
                  w.startPrefixMapping("p", "urn:p");
                  w.startElement("r");
                  w.startElement("code");
                  w.flush();
                  w.characters("p:Fault");
                  end(w);
                  end(w);
                }))
        .isEqualTo("<r><code xmlns:p=\"urn:p\">p:Fault</code></r>");
  }

  @Test
  void aDefaultNamespaceBesideAForcedOne() throws Exception {
    assertThat(
            xml(
                AS_NEEDED,
                w -> {
                  w.forceNSDecl("urn:x");
                  parsing("<r xmlns='urn:x'><x:e xmlns:x='urn:x' xmlns='urn:tns' type='T'/></r>")
                      .run(w);
                }))
        .contains("xmlns=\"urn:tns\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE r [<!ENTITY t 'p:K'>]><r xmlns:p='urn:p'><k>&t;</k></r>",
        "<r xmlns:p='urn:p'><k>p&#58;K</k></r>",
        "<!DOCTYPE r [<!ATTLIST k t CDATA 'p:K'>]><r xmlns:p='urn:p'><k/></r>",
        "<!DOCTYPE r [<!ATTLIST q:k t CDATA 'v'>]><r xmlns:q='urn:q'><q:k/></r>",
        "<!DOCTYPE r [<!ATTLIST b p:x CDATA 'v'>]><r xmlns:p='urn:z'><b/></r>"
      })
  void keptReferencesAndOmittedDefaults(String xml) throws Exception {
    for (Format format : List.of(AS_NEEDED, AS_NEEDED.withSourceLook())) {
      ValueMeanings.assertKept(
          source(xml),
          source(
              xml(
                  format,
                  w -> {
                    w.setPrefix("urn:q", "");
                    w.setPrefix("urn:z", "z");
                    parsing(xml).run(w);
                  })));
    }
  }

  @Test
  void aDefaultAttributeInAPart() throws Exception {
    String written =
        xml(
            AS_NEEDED,
            document(
                w -> {
                  w.setPrefix("urn:z", "z");
                  w.startDTD("r", null, null);
                  w.attributeDecl("b", "p:x", "CDATA", null, "v");
                  w.endDTD();
                  w.startPrefixMapping("p", "urn:z");
                  inRoot(x -> x.allOrNothing(() -> empty(x, "b", "{urn:z}z:x", "1"))).run(w);
                }));
    assertThat(Infoset.data(written)).contains("start {}b {{urn:z}x=1}");
  }

  @Property(seed = "39")
  void aTrialAcceptsNothingThatStopsTheRealWriter(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    List<String> uris =
        List.of("urn:a", "http://www.w3.org/2000/svg", "http://www.w3.org/1999/xhtml");
    XMLWriter writer = new XMLWriter(new StringWriter());
    writer.setFormat(
        trees.pick(List.of(Format.html(), Format.xhtml())).withNamespacesAsNeeded(true));
    writer.forceNSDecl(trees.pick(uris));
    try {
      start(writer, "{" + trees.pick(uris) + "}" + trees.pick(List.of("", "p:")) + "div");
    } catch (SAXException refused) {
      return;
    }
    String name =
        "{"
            + trees.pick(uris)
            + "}"
            + trees.pick(List.of("", "p:", "q:"))
            + trees.pick(List.of("script", "br", "title", "svg"));
    try {
      writer.allOrNothing(
          () -> {
            start(writer, name);
            writer.characters("</script></title>");
            writer.emptyElement("b");
            end(writer);
          });
    } catch (SAXException rejected) {
      // The writer must go on.
    }
    assertThat(writer.getFailure()).isEmpty();
  }
}
