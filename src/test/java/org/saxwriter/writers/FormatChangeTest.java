package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.xml;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Write.Script;

/** A format that is set while output is in progress. */
class FormatChangeTest {
  private static final List<Format> FORMATS =
      List.of(
          Format.raw(),
          Format.pretty(),
          Format.pretty().withIndent("\t"),
          Format.raw().withCdataElements("r"),
          Format.pretty().withCdataElements("r"),
          Format.pretty().withVerbatimElements("r"));

  @Test
  void anElementThatBecomesACdataElementKeepsItsDelimiters() throws Exception {
    Script script =
        w -> {
          w.startElement("c");
          w.setFormat(Format.pretty().withCdataElements("r"));
          end(w);
          w.characters("\n");
          w.emptyElement("a");
        };
    assertThat(xml(Format.pretty(), inRoot(script))).isEqualTo("<r><c/><![CDATA[\n]]><a/></r>");
  }

  @Test
  void indentationLeavesTheTextOfAFragmentAlone() throws Exception {
    for (Script first : List.<Script>of(w -> w.characters("Hello"), w -> w.emptyElement("a"))) {
      Script script =
          w -> {
            first.run(w);
            w.setFormat(Format.pretty());
            w.characters(" ");
            w.emptyElement("b");
            w.emptyElement("c");
            w.endDocument();
          };
      assertThat(xml(Format.raw(), script)).isEqualTo(xml(Format.pretty(), script));
    }
  }

  @Property(seed = "6")
  void changesAtAnyPointAlterOnlyWhiteSpace(@ForAll Random random) throws Exception {
    long seed = random.nextLong();
    // Without this option, text that comes after a flush would be refused.
    List<Format> formats = FORMATS.stream().map(format -> format.withAllData(true)).toList();
    assertThat(data(xml(Format.raw(), w -> send(w, new Random(seed), formats))))
        .isEqualTo(data(xml(Format.raw(), w -> send(w, new Random(seed), List.of()))));
  }

  private static List<String> data(String fragment) throws Exception {
    return Infoset.data("<all>" + fragment + "</all>").stream()
        .map(item -> item.replaceAll("\\s", ""))
        .filter(item -> !item.equals("text"))
        .toList();
  }

  private static void send(XMLWriter w, Random random, List<Format> formats) throws Exception {
    Script change =
        x -> {
          int pick = random.nextInt(2 * FORMATS.size());
          if (pick < formats.size()) {
            x.setFormat(formats.get(pick));
          }
        };
    int depth = 0;
    for (int i = 0; i < 12 || depth > 0; i++) {
      change.run(w);
      switch (i < 12 ? random.nextInt(8) : 0) {
        case 0, 1 -> {
          if (depth > 0) {
            end(w);
            depth--;
          }
        }
        case 2, 3 -> {
          w.startElement(random.nextBoolean() ? "r" : "c");
          depth++;
        }
        case 4, 5 -> w.characters(List.of(" ", "\n", "\n ", "x").get(random.nextInt(4)));
        case 6 -> w.flush();
        default -> {
          w.startCDATA();
          change.run(w);
          cdata(w, " ");
        }
      }
    }
    w.endDocument();
  }
}
