package org.saxwriter.stax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ctc.wstx.api.EmptyElementHandler;
import com.ctc.wstx.api.InvalidCharHandler;
import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.dom.DOMResult;
import org.codehaus.stax2.XMLStreamWriter2;
import org.codehaus.stax2.io.Stax2Result;
import org.codehaus.stax2.typed.Base64Variants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.testing.Subprocess;

/** Calls that programs make on Woodstox, where the stand-in must give the same. */
class WoodstoxHabitsTest {
  private interface Program {
    void write(XMLStreamWriter2 w) throws Exception;
  }

  private final Map<String, Object> properties = new HashMap<>();

  private String written(XMLOutputFactory factory, Program program) throws Exception {
    properties.forEach(factory::setProperty);
    StringWriter out = new StringWriter();
    XMLStreamWriter2 w = (XMLStreamWriter2) factory.createXMLStreamWriter(out);
    program.write(w);
    w.close();
    return out.toString();
  }

  private void assertSameText(Program program) throws Exception {
    assertThat(written(new OutputFactory2(), program))
        .isEqualTo(written(new WstxOutputFactory(), program).replace('\'', '"'));
  }

  @Test
  void closeCompletelyStillClosesAfterClose() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLStreamWriter2 w = new OutputFactory2().createXMLStreamWriter(new GZIPOutputStream(bytes));
    w.writeEmptyElement("a");
    w.close();
    w.closeCompletely();
    assertThat(new GZIPInputStream(new ByteArrayInputStream(bytes.toByteArray())))
        .hasContent("<a/>");
  }

  @Test
  void aResultMayOfferOnlyAWriterWhichTheEndOfTheDocumentCloses() throws Exception {
    StringWriter out =
        new StringWriter() {
          @Override
          public void close() {
            write("closed");
          }
        };
    Stax2Result result =
        new Stax2Result() {
          @Override
          public Writer constructWriter() {
            return out;
          }

          @Override
          public OutputStream constructOutputStream() {
            return null;
          }
        };
    Calls.run(new OutputFactory2().createXMLStreamWriter(result), "empty,a;endDocument");
    assertThat(out).hasToString("<a/>closed");
  }

  @Test
  void anAttributeNamedXmlnsSetsTheNamespace() throws Exception {
    properties.put(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
    assertSameText(
        w ->
            Calls.run(
                w,
                "start,,r;start,,a;attribute,,xmlns,u;start,,b;empty,,c;end;start,,d,v;empty,,e;end;end;start,,f,u;empty,,g"));
  }

  @Test
  void aQNameValueGetsItsDeclaration() throws Exception {
    properties.put(XMLOutputFactory.IS_REPAIRING_NAMESPACES, true);
    XMLStreamReader withQ =
        XMLInputFactory.newDefaultFactory()
            .createXMLStreamReader(new StringReader("<r xmlns:q='u'/>"));
    withQ.nextTag();
    assertThat(
            written(
                new OutputFactory2(),
                w -> {
                  w.setNamespaceContext(withQ.getNamespaceContext());
                  w.writeStartElement("", "r", "d");
                  w.writeQNameAttribute("", "", "t", new QName("u", "T", "p"));
                  w.writeStartElement("x", "a", "v");
                  w.writeQNameAttribute("", "", "t", new QName("T"));
                }))
        .matches("<r [^>]*xmlns:q=\"u\"[^>]* t=\"q:T\"><x:a [^>]*xmlns=\"\"[^>]* t=\"T\"/></r>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"document,1.0", "document,null,1.0", "document"})
  void aWriterOfUnknownCharsetNamesOnlyAnEncodingThatItIsGiven(String start) throws Exception {
    assertSameText(w -> Calls.run(w, start + ";start,é;text,é"));
  }

  @Test
  void aNameMayHoldMoreThanStaxSays() throws Exception {
    assertSameText(
        w ->
            Calls.run(
                w,
                "pi,xml-stylesheet href=\"a.xsl\";start,a;namespace,xsi,u;attribute,,u,xsi:type,v;end"));
  }

  @Test
  void prefixesNeedNoDeclarationWithoutNamespaces() throws Exception {
    properties.put(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    assertSameText(
        w ->
            Calls.run(
                w,
                "start,p:a;attribute,q:k,v;flush;start,r:b;attribute,xmlns:r,u;text,t;end;empty,s:c;start,p:d;attribute,xmlns:p,v;end"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 911, 912, 913, 1824, 100_000})
  void longBinaryValuesHaveWoodstoxsLines(int length) throws Exception {
    byte[] bytes = new byte[length + 1];
    new Random(length).nextBytes(bytes);
    assertSameText(
        w -> {
          w.writeStartElement("a");
          w.writeBinary(bytes, 1, length);
          w.writeBinary(Base64Variants.MIME, bytes, 1, length);
          w.writeBinary(Base64Variants.PEM, bytes, 1, length);
        });
  }

  /** Writes two values of 20 MB. */
  public static void main(String[] arguments) throws Exception {
    XMLStreamWriter2 w =
        new OutputFactory2().createXMLStreamWriter(OutputStream.nullOutputStream());
    w.writeStartElement("a");
    w.writeBinary(new byte[20_000_000], 0, 20_000_000);
    w.writeRaw("x".repeat(20_000_000));
    w.close();
  }

  @Test
  void longValuesAreNotCopiedWhole() throws Exception {
    assertThat(
            Subprocess.run(
                new ProcessBuilder(Subprocess.command(WoodstoxHabitsTest.class.getName()))))
        .isEqualTo("exit 0");
  }

  @Test
  void aDomResultMayBeDeep() throws Exception {
    DOMResult result = new DOMResult();
    XMLStreamWriter w = new OutputFactory2().createXMLStreamWriter(result);
    for (int i = 0; i < 9000; i++) {
      Calls.run(w, "start,a;text,t;empty,b");
    }
    w.close();
    assertThat(new DOMOutputter().outputString(result.getNode()))
        .contains("<a>t<b/>".repeat(9000) + "</a>".repeat(9000));
  }

  @Test
  void aDomResultRefusesAnInternalSubset() throws Exception {
    XMLStreamWriter w = new OutputFactory2().createXMLStreamWriter(new DOMResult());
    assertThatThrownBy(() -> Calls.run(w, "dtd,<!DOCTYPE a [<!ELEMENT a ANY>]>;empty,a;close"))
        .hasMessageContaining("internal subset");
  }

  @Test
  void theHandlersAreAsked() throws Exception {
    properties.put(
        "com.ctc.wstx.outputEmptyElementHandler",
        new EmptyElementHandler.SetEmptyElementHandler(Set.of("br")));
    assertSameText(w -> Calls.run(w, "start,p;start,br;end;start,i;end;empty,hr;end"));
    properties.put(
        "com.ctc.wstx.outputInvalidCharHandler", new InvalidCharHandler.ReplacingHandler('_'));
    assertThat(written(new OutputFactory2(), w -> Calls.run(w, "comment,a\1;pi,p,b\1;empty,r")))
        .isEqualTo("<!--a_--><?p b_?><r/>");
  }

  @Test
  void aWriterHandsOutItsDestination() throws Exception {
    assertSameText(
        w -> {
          Calls.run(w, "start,a;text,;flush");
          ((Writer) w.getProperty("com.ctc.wstx.outputUnderlyingWriter")).write("<b/>");
        });
    OutputStream bytes = new ByteArrayOutputStream();
    assertThat(
            new OutputFactory2()
                .createXMLStreamWriter(bytes)
                .getProperty("com.ctc.wstx.outputUnderlyingStream"))
        .isSameAs(bytes);
  }
}
