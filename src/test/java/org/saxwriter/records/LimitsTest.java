package org.saxwriter.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.SAXException;

/** What would take quadratic time is refused, far above real use. */
class LimitsTest {
  private static void nest(XMLWriter writer, int levels) throws SAXException {
    if (levels == 0) {
      writer.emptyElement("a");
    } else {
      writer.allOrNothing(() -> nest(writer, levels - 1));
    }
  }

  @Test
  void partsNestAHundredDeep() throws Exception {
    assertThat(xml(w -> nest(w, 100))).isEqualTo("<a/>");
    assertThat(refusal(w -> nest(w, 101))).contains("100 levels");
  }

  @Test
  void aThousandMappingsMayWait() throws Exception {
    for (Script next : List.<Script>of(w -> w.endPrefixMapping("p0"), w -> nest(w, 1))) {
      XMLWriter writer = new XMLWriter(new StringWriter());
      assertDoesNotThrow(
          () -> {
            map(writer, 1000);
            next.run(writer);
          });
      assertThat(
              refusal(
                  w -> {
                    map(w, 1001);
                    next.run(w);
                  }))
          .contains("1,000");
    }
  }

  private static void map(XMLWriter writer, int count) throws SAXException {
    for (int i = 0; i < count; i++) {
      writer.startPrefixMapping("p" + i, "u");
    }
  }
}
