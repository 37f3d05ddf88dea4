package org.saxwriter.calls;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.LineBreak;
import org.saxwriter.XMLOutputter;
import org.saxwriter.testing.RandomTrees;

/**
 * Random legal calls give the same text as xmlenc 0.52. They avoid only what xmlenc gets wrong,
 * which {@link #whereXmlencLosesDataWeDiffer} lists.
 */
class XmlencDifferentialTest {
  private static final List<String> PIECES =
      List.of("a", " ", "<", ">", "&", "\"", "'", "é", "€", "日", "]]>", "word");

  private final StringWriter theirText = new StringWriter();
  private final StringWriter ourText = new StringWriter();
  private org.znerd.xmlenc.XMLOutputter theirs;
  private XMLOutputter ours;

  private void open(String encoding) throws Exception {
    theirText.getBuffer().setLength(0);
    ourText.getBuffer().setLength(0);
    theirs = new org.znerd.xmlenc.XMLOutputter(theirText, encoding);
    ours = new XMLOutputter(ourText, encoding);
  }

  /** Calls both, and checks that both take the call or both say that it is out of place. */
  private void both(String method, Object... args) throws Exception {
    assertThat(invoke(ours, method, args)).as(method).isEqualTo(invoke(theirs, method, args));
    assertThat(ours.getState()).hasToString(theirs.getState().toString());
    assertThat(ours.getElementStack()).isEqualTo(theirs.getElementStack());
  }

  private static String invoke(Object target, String name, Object... args) throws Exception {
    Class<?>[] types =
        Stream.of(args)
            .map(
                a ->
                    a instanceof Character
                        ? char.class
                        : a instanceof Boolean ? boolean.class : String.class)
            .toArray(Class<?>[]::new);
    try {
      target.getClass().getMethod(name, types).invoke(target, args);
      return "done";
    } catch (InvocationTargetException e) {
      return e.getCause().getClass().getSimpleName();
    }
  }

  @Property(seed = "6")
  void randomCalls(@ForAll Random random) throws Exception {
    RandomTrees choose = new RandomTrees(random);
    Supplier<String> value =
        () ->
            Stream.generate(() -> choose.pick(PIECES))
                .limit(random.nextInt(4))
                .collect(Collectors.joining());
    open(choose.pick(List.of("UTF-8", "utf-8", "UTF-16", "ISO-8859-1", "US-ASCII", "ASCII")));
    for (int i = 0; i < 40; i++) {
      switch (random.nextInt(16)) {
        case 0 -> both("declaration");
        case 1 -> both("dtd", "r", choose.pick(Arrays.asList(null, "-//p")), "s.dtd");
        case 2, 3, 4 -> both("startTag", choose.pick(List.of("a", "b-c")));
        case 5 -> both("attribute", "k" + i, value.get());
        case 6 -> both("attribute", "xmlns:p" + i, "u" + value.get());
        case 7 -> both("endTag");
        case 8 -> both("pcdata", value.get() + choose.pick(List.of("", "\n", "\t")));
        case 9 -> both("cdata", choose.pick(List.of("", "<&]]")));
        case 10 -> both("comment", choose.pick(List.of("", " a - b ")));
        case 11 -> both("pi", "p", choose.pick(Arrays.asList(null, "", "a='<'")));
        case 12 -> both("whitespace", choose.pick(List.of("", " ", "\r\n\t")));
        case 13 -> both("setQuotationMark", choose.pick(List.of('"', '\'')));
        case 14 -> both("setEscaping", random.nextInt(4) > 0);
        default -> {
          both(random.nextInt(8) == 0 ? "close" : "getWriter");
          assertThat(ours.getWriter()).hasToString(theirText.toString());
        }
      }
    }
    both("endDocument");
    assertThat(ours.getWriter()).hasToString(theirText.toString());
  }

  @ParameterizedTest
  @CsvSource({"UNIX,'  '", "DOS,'\t'", "MACOS,''"})
  void indentedData(String lineBreak, String step) throws Exception {
    open("UTF-8");
    theirs.setLineBreak(
        (org.znerd.xmlenc.LineBreak)
            org.znerd.xmlenc.LineBreak.class.getField(lineBreak).get(null));
    ours.setLineBreak(LineBreak.valueOf(lineBreak));
    both("setIndentation", step);
    both("declaration");
    both("startTag", "a");
    both("startTag", "b");
    both("startTag", "c");
    both("endDocument");
    assertThat(ourText).hasToString(theirText.toString());
  }

  @Test
  void whereXmlencLosesDataWeDiffer() throws Exception {
    assertDiffer("<r k=\"\t\n\"/>", "<r k=\"&#9;&#10;\"/>", "attribute", "k", "\t\n");
    assertDiffer("<r>\r</r>", "<r>&#13;</r>", "pcdata", "\r");
    assertDiffer("<r><!--&lt;--></r>", "<r><!--<--></r>", "comment", "<");
    assertDiffer("<r><![CDATA[]]>]]></r>", "<r><![CDATA[]]]]><![CDATA[>]]></r>", "cdata", "]]>");
    assertDiffer("<r><![CDATA[é]]></r>", "<r>&#233;</r>", "cdata", "é");
    assertDiffer("<r>&#55357;&#56832;</r>", "<r>&#128512;</r>", "pcdata", "😀");
    assertDiffer("<r><!------></r>", "<r/>", "comment", "--");
    assertDiffer("<r><?p ?>?></r>", "<r/>", "pi", "p", "?>");
    assertDiffer("<r><7up/></r>", "<r/>", "startTag", "7up");
  }

  private void assertDiffer(String fromXmlenc, String fromUs, String method, Object... args)
      throws Exception {
    open("US-ASCII");
    both("startTag", "r");
    invoke(theirs, method, args);
    invoke(ours, method, args);
    theirs.endDocument();
    ours.endDocument();
    assertThat(List.of(theirText.toString(), ourText.toString()))
        .containsExactly(fromXmlenc, fromUs);
  }
}
