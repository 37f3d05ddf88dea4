package org.saxwriter.namespaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.reformat;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import javax.xml.XMLConstants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.XMLReader;

class NamespaceTest {
  private static final String XSI = "http://www.w3.org/2001/XMLSchema-instance";

  /** The fragment, with apostrophes for quotes. */
  private static String written(Script script) throws Exception {
    return xml(Format.classic().withQuote('\''), script);
  }

  @Test
  void aPreferenceBeatsTheQNameWhichBeatsTheScope() throws Exception {
    assertThat(
            written(
                w -> {
                  w.setPrefix("a", "set");
                  start(w, "{a}q:r", "{b}b:k", "");
                  empty(w, "{b}other:c");
                  w.emptyElement("b", "d");
                  empty(w, "{b}e");
                  end(w);
                }))
        .isEqualTo(
            "<set:r xmlns:set='a' xmlns:b='b' b:k=''><other:c xmlns:other='b'/><b:d/><e xmlns='b'/></set:r>");
  }

  @Test
  void aPreferenceHoldsWhereTheSourcesPrefixIsInScope() throws Exception {
    assertThat(
            written(
                w -> {
                  w.setPrefix("a", "set");
                  w.setXmlDecl(false);
                  parsing("<q:r xmlns:q='a'><q:c q:k=''/></q:r>").run(w);
                }))
        .isEqualTo("<set:r xmlns:q='a' xmlns:set='a'><set:c set:k=''/></set:r>\n");
  }

  @Test
  void generatedPrefixesAreRememberedAndSkipThoseInScope() throws Exception {
    assertThat(
            written(
                w -> {
                  start(w, "r", "xmlns:_NS1", "taken");
                  w.emptyElement("a", "x");
                  w.emptyElement("b", "x");
                  w.emptyElement("a", "x");
                  end(w);
                  assertThat(w.getPrefix("a")).isNull();
                }))
        .isEqualTo(
            "<r xmlns:_NS1='taken'><_NS2:x xmlns:_NS2='a'/><_NS3:x xmlns:_NS3='b'/><_NS2:x xmlns:_NS2='a'/></r>");
  }

  @Test
  void aPrefixInScopeForAnotherUriIsNotUsable() throws Exception {
    assertThat(
            written(
                w -> {
                  start(w, "{a}p:r", "{b}p:k", "");
                  empty(w, "{c}p:c");
                  end(w);
                }))
        .isEqualTo("<p:r xmlns:p='a' xmlns:_NS1='b' _NS1:k=''><_NS2:c xmlns:_NS2='c'/></p:r>");
  }

  @Test
  void aShadowedPrefixIsNotUsed() throws Exception {
    assertThat(
            written(
                w -> {
                  start(w, "r", "xmlns:p", "a");
                  start(w, "c", "xmlns:p", "b");
                  w.emptyElement("a", "x");
                  end(w);
                  w.emptyElement("a", "x");
                  end(w);
                }))
        .isEqualTo("<r xmlns:p='a'><c xmlns:p='b'><_NS1:x xmlns:_NS1='a'/></c><p:x/></r>");
  }

  @Test
  void theDefaultNamespaceIsRedeclaredButNeverServesAnAttribute() throws Exception {
    assertThat(
            written(
                w -> {
                  start(w, "{a}r", "{a}k", "");
                  empty(w, "{b}c");
                  empty(w, "{b}d", "xmlns", "other");
                  end(w);
                }))
        .isEqualTo(
            "<r xmlns='a' xmlns:_NS1='a' _NS1:k=''><c xmlns='b'/><_NS2:d xmlns='other' xmlns:_NS2='b'/></r>");
  }

  @Test
  void anElementWithoutAUriLeavesTheDefaultNamespace() throws Exception {
    assertThat(
            written(
                w -> {
                  w.startPrefixMapping("", "a");
                  start(w, "{a}r");
                  start(w, "{b}b:m");
                  empty(w, "c");
                  end(w);
                  empty(w, "{a}d");
                  w.startPrefixMapping("", "b");
                  empty(w, "e");
                  end(w);
                }))
        .isEqualTo("<r xmlns='a'><b:m xmlns:b='b'><c xmlns=''/></b:m><d/><e xmlns=''/></r>");
  }

  @Test
  void declarationsMergeAndComeInAFixedOrder() throws Exception {
    assertThat(
            written(
                w -> {
                  w.forceNSDecl("forced", "f");
                  w.forceNSDecl("mapped", "m");
                  w.startPrefixMapping("m", "mapped");
                  w.startPrefixMapping("m", "mapped");
                  w.startPrefixMapping("xml", XMLConstants.XML_NS_URI);
                  empty(
                      w,
                      "{element}e:r",
                      "{attribute}a:k",
                      "1",
                      "{http://www.w3.org/2000/xmlns/}xmlns:m",
                      "mapped");
                }))
        .isEqualTo(
            "<e:r xmlns:m='mapped' xmlns:e='element' xmlns:f='forced' xmlns:a='attribute' a:k='1'/>");
  }

  @Test
  void xmlnsAttributesBesideTheirMappingsAreWrittenOnce() throws Exception {
    XMLReader reader = Parse.XERCES.reader();
    reader.setFeature("http://xml.org/sax/features/namespace-prefixes", true);
    assertThat(written(w -> Write.parse(w, reader, source("<r xmlns='a'><c xmlns=''/></r>"))))
        .endsWith("\n<r xmlns='a'><c xmlns=''/></r>\n");
  }

  @Test
  void bindingsThatOnlyValuesUseAreKept() throws Exception {
    String document =
        "<a xmlns:t='1'><b xmlns:t='2'><c xmlns:t='1' xmlns:xsi='"
            + XSI
            + "' xsi:type='t:K'/></b></a>";
    assertThat(reformat(Format.raw().withQuote('\''), document)).isEqualTo(document);
  }

  @Test
  void onePrefixMappedTwiceServesTheElement() throws Exception {
    assertThat(
            written(
                w -> {
                  w.startPrefixMapping("p", "a");
                  w.startPrefixMapping("p", "b");
                  empty(w, "{a}p:r", "{b}p:k", "");
                }))
        .isEqualTo("<p:r xmlns:p='a' xmlns:_NS1='b' _NS1:k=''/>");
  }

  @Test
  void aForcedDefaultDoesNotTakeInARootWithoutAUri() throws Exception {
    assertThat(
            written(
                w -> {
                  w.forceNSDecl("a", "");
                  w.emptyElement("r");
                  w.emptyElement("a", "r");
                }))
        .isEqualTo("<r xmlns:_NS1='a'/><r xmlns='a'/>");
  }

  @Test
  void aTopLevelMappingSpansRootsUntilItEnds() throws Exception {
    assertThat(
            written(
                w -> {
                  w.startPrefixMapping("p", "u");
                  empty(w, "a");
                  empty(w, "b");
                  w.endPrefixMapping("p");
                  empty(w, "c");
                }))
        .isEqualTo("<a xmlns:p='u'/><b xmlns:p='u'/><c/>");
  }

  @Test
  void anUndeclaredPrefixPassesInAFragment() throws Exception {
    assertThat(written(w -> empty(w, "p:r", "q:k", ""))).isEqualTo("<p:r q:k=''/>");
  }

  @Test
  void theXmlNamespaceAlwaysHasItsOwnPrefix() throws Exception {
    assertThat(written(w -> empty(w, "{a}xml:r", "{" + XMLConstants.XML_NS_URI + "}x:lang", "en")))
        .isEqualTo("<_NS1:r xmlns:_NS1='a' xml:lang='en'/>");
  }

  @Test
  void xml11CanUndeclareAPrefix() throws Exception {
    String document = "<r xmlns:p='u'><c xmlns:p=''/><p:d/></r>";
    assertThat(reformat(Format.raw().withQuote('\''), "<?xml version='1.1'?>" + document))
        .isEqualTo(document);
  }

  @ParameterizedTest
  @CsvSource({
    "u,a:b,no colon",
    "u,1,cannot start",
    "u,xml,reserved",
    "u,xmlns,reserved",
    "'',p,needs a namespace"
  })
  void aBadPreferenceIsRefusedWhenItIsSet(String uri, String prefix, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new XMLWriter().setPrefix(uri, prefix))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<c:a xsi:type='T'><c:b/></c:a>|<c:a xsi:type='T'><b xmlns='urn:c'/></c:a>",
        "<c:a><c:b xsi:type='T'/><c:b xsi:type='c:T'/></c:a>|<a xmlns='urn:c'><c:b xmlns='' xsi:type='T'/><b xsi:type='c:T'/></a>",
        "<d xmlns='urn:d'><c:a><c:b xsi:type=' T'/></c:a></d>|<d xmlns='urn:d'><c:a><c:b xsi:type=' T'/></c:a></d>",
        "<c:a xmlns='urn:c' xsi:type='T'/>|<a xmlns='urn:c' xsi:type='T'/>"
      })
  void noPreferenceMovesAnUnprefixedType(String given, String expected) throws Exception {
    String root = "<r xmlns:c='urn:c' xmlns:xsi='" + XSI + "'>";
    assertThat(
            xml(
                Format.raw().withQuote('\''),
                w -> {
                  w.forceNSDecl("urn:c", "");
                  Write.parsing(root + given + "</r>").run(w);
                }))
        .endsWith(root + expected + "</r>\n");
  }

  @Test
  void aCallerThatReportsNoMappingsMayRelyOnItsPreferenceForAType() throws Exception {
    assertThat(
            xml(
                w -> {
                  w.setPrefix("urn:c", "");
                  w.startPrefixMapping("xsi", XSI);
                  w.emptyElement("urn:c", "a", "", Write.attributes("{" + XSI + "}xsi:type", "T"));
                }))
        .contains("xmlns=\"urn:c\"");
  }

  @Test
  void aNestedDocumentsTypeStaysOutOfTheOuterDefaultNamespace() throws Exception {
    assertThat(
            xml(
                w -> {
                  Write.start(w, "{urn:o}r");
                  Write.parsing("<c:a xmlns:c='urn:c' xmlns:xsi='" + XSI + "' xsi:type='T'/>")
                      .run(w);
                  Write.end(w);
                }))
        .contains(" xmlns=\"\" xsi:type");
  }
}
