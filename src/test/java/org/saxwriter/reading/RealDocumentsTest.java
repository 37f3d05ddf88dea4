package org.saxwriter.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.bytes;

import java.io.IOException;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.crypto.dom.DOMStructure;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.crypto.dsig.keyinfo.KeyValue;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.DOMOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

class RealDocumentsTest {
  private static byte[] rewrite(Format format, InputSource source) throws Exception {
    return bytes(format, w -> Write.parse(w, Parse.XERCES.reader(), source));
  }

  @TestFactory
  Stream<DynamicTest> wholeInUtf8AndUtf16() throws IOException {
    return Corpus.each(
        file -> {
          List<String> original = Infoset.of(source(file), Detail.WHOLE);
          for (String encoding : List.of("UTF-8", "UTF-16")) {
            assertThat(
                    Infoset.of(
                        source(rewrite(Format.classic().withEncoding(encoding), source(file))),
                        Detail.WHOLE))
                .isEqualTo(original);
          }
        },
        "real");
  }

  @TestFactory
  @Tag("load")
  Stream<DynamicTest> wholeThroughADom() throws IOException {
    return Corpus.each(
        file -> {
          List<String> original = Infoset.of(source(file), Detail.WHOLE);
          for (Parse parser : Parse.values()) {
            for (boolean namespaces : new boolean[] {true, false}) {
              String written =
                  new DOMOutputter().outputString(parser.dom(source(file), namespaces));
              assertThat(Infoset.of(source(written), Detail.WHOLE))
                  .as("%s, namespaces %s", parser, namespaces)
                  .isEqualTo(original);
            }
          }
        },
        "real");
  }

  @TestFactory
  @Tag("load")
  Stream<DynamicTest> indentingKeepsTextAndIsStable() throws IOException {
    return Corpus.each(
        file -> {
          byte[] once = rewrite(Format.pretty(), source(file));
          assertThat(rewrite(Format.pretty(), source(once))).isEqualTo(once);
          assertThat(withoutLayout(source(once))).isEqualTo(withoutLayout(source(file)));
        },
        "real",
        "bench");
  }

  /** The document without the white space of elements that hold other nodes and no text. */
  private static List<String> withoutLayout(InputSource source) throws Exception {
    Document document = Parse.XERCES.dom(source, true);
    strip(document.getDocumentElement());
    return Infoset.of(source(new DOMOutputter().outputString(document)), Detail.WHOLE);
  }

  private static void strip(Element parent) {
    List<Node> spaces = new ArrayList<>();
    List<Node> others = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof org.w3c.dom.Text text) {
        boolean separates =
            child.getPreviousSibling() instanceof Element
                && child.getNextSibling() instanceof Element;
        if (child.getNodeType() == Node.CDATA_SECTION_NODE
            || !text.getData().matches("[ \t\r\n]*")
            || (separates && !text.getData().contains("\n"))) {
          return;
        }
      }
      (child.getNodeType() == Node.TEXT_NODE ? spaces : others).add(child);
    }
    if (!others.isEmpty() && !parent.getAttribute("xml:space").equals("preserve")) {
      spaces.forEach(parent::removeChild);
      others.stream().filter(Element.class::isInstance).forEach(child -> strip((Element) child));
    }
  }

  @Test
  void aSignatureStillVerifies() throws Exception {
    Path file = Corpus.folder("real").resolve("xmldsig-enveloped.xml");
    assertThat(verifies(rewrite(Format.classic(), source(file)))).isTrue();
    assertThat(verifies(rewrite(Format.classic().withEncoding("UTF-16"), source(file)))).isTrue();
    assertThat(verifies(rewrite(Format.compact().withAllData(true), source(file))))
        .as("after white space was changed")
        .isFalse();
    for (String step : List.of("", "  ", "    ", "\t")) {
      assertThat(verifies(rewrite(Format.pretty().withIndent(step), source(file)))).isTrue();
    }
  }

  private static boolean verifies(byte[] signed) throws Exception {
    Document document = Parse.JDK.dom(source(signed), true);
    XMLSignatureFactory factory = XMLSignatureFactory.getInstance("DOM");
    Node keyInfo = document.getElementsByTagNameNS(XMLSignature.XMLNS, "KeyInfo").item(0);
    PublicKey key =
        ((KeyValue)
                factory
                    .getKeyInfoFactory()
                    .unmarshalKeyInfo(new DOMStructure(keyInfo))
                    .getContent()
                    .get(0))
            .getPublicKey();
    DOMValidateContext context = new DOMValidateContext(key, keyInfo.getParentNode());
    // The document is signed with SHA-1, which the JDK takes only when told to.
    context.setProperty("org.jcp.xml.dsig.secureValidation", false);
    return factory.unmarshalXMLSignature(context).validate(context);
  }
}
