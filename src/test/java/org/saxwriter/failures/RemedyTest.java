package org.saxwriter.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Transformer;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.testing.Parse;
import org.saxwriter.transform.TransformerFactoryImpl;
import org.w3c.dom.Document;

/** A refusal advises only the settings that its caller can change. */
class RemedyTest {
  private static final String SYSTEM_PROPERTY =
      "the system property org.saxwriter.illegalContent can replace or drop it";

  @Test
  void theWoodstoxStandInNamesItsSystemPropertyUnlessItHasAFormat() throws Exception {
    XMLOutputFactory factory = new OutputFactory2();
    assertThat(refusalOf(factory))
        .contains(SYSTEM_PROPERTY, "writeStartDocument")
        .doesNotContain("Format");
    factory.setProperty(OutputFactory.FORMAT, Format.raw());
    assertThat(refusalOf(factory))
        .contains("Format.withIllegalContent")
        .doesNotContain("system property");
  }

  private static String refusalOf(XMLOutputFactory factory) throws Exception {
    XMLStreamWriter writer = factory.createXMLStreamWriter(new StringWriter());
    writer.writeStartElement("r");
    return assertThrows(XMLStreamException.class, () -> writer.writeCharacters("\1")).getMessage();
  }

  @Test
  void theTransformerStandInNamesItsSystemPropertyAndAnOutputProperty() throws Exception {
    Document tree = Parse.XERCES.dom(Parse.source("<r/>"), true);
    tree.getDocumentElement().setTextContent("\1");
    Transformer identity = new TransformerFactoryImpl().newTransformer();
    assertThatThrownBy(
            () -> identity.transform(new DOMSource(tree), new StreamResult(new StringWriter())))
        .hasMessageContainingAll(SYSTEM_PROPERTY, "the output property version")
        .hasMessageNotContaining("Format");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEditedFileAdvisesNothing(boolean isCdata, @TempDir Path folder) throws Exception {
    XmlFile file = XmlFile.read(Files.writeString(folder.resolve("a.xml"), "<r/>"));
    Document tree = file.document();
    tree.getDocumentElement()
        .appendChild(isCdata ? tree.createCDATASection("\1") : tree.createTextNode("\1"));
    assertThatThrownBy(file::save)
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageEndingWith("XML 1.0 forbids this character (at /r)");
  }
}
