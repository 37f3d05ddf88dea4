package org.saxwriter.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.refusal;

import java.io.StringReader;
import java.io.StringWriter;
import javax.xml.transform.Transformer;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;

/** What a caller asks for is done or refused, and never ignored. */
class IgnoredSettingsTest {
  @ParameterizedTest
  @EnumSource
  void disabledEscapingIsRefusedWhereItMatters(Engine engine) throws Exception {
    String sheet =
        "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'><x:template match='/'><r><x:text disable-output-escaping='yes'>%s</x:text>&amp;</r></x:template></x:stylesheet>";
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    Transformer harmless =
        engine.factory().newTransformer(new StreamSource(new StringReader(sheet.formatted("a"))));
    writer.transform(harmless, new StreamSource(new StringReader("<a/>")));
    assertThat(out.toString()).contains("<r>a&amp;</r>");
    Transformer markup =
        engine
            .factory()
            .newTransformer(new StreamSource(new StringReader(sheet.formatted("&lt;b/>"))));
    assertThatThrownBy(() -> writer.transform(markup, new StreamSource(new StringReader("<a/>"))))
        .hasMessageContaining("withOutputEscapingPIs");
  }

  @Test
  void aMisspelledOutputPropertyIsRefused() {
    assertThatThrownBy(() -> Format.raw().withOutputProperty("encodng", "UTF-8"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("encodng");
  }

  @Test
  void aPublicIdentifierAloneIsRefusedInXml() {
    assertThat(
            refusal(Format.raw().withDoctype("-//A//B", null), document(w -> w.emptyElement("r"))))
        .contains("needs a system identifier");
  }
}
