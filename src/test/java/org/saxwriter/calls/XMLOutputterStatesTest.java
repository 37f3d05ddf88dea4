package org.saxwriter.calls;

import static javax.xml.stream.XMLStreamConstants.SPACE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.XMLEventListenerState;
import org.saxwriter.XMLOutputter;

/** Every writing method in every state. */
class XMLOutputterStatesTest {
  private interface Call {
    void run(XMLOutputter out) throws Exception;
  }

  /** The states by their letters in the table, in the order of the enum. */
  private static final String LETTERS = "UXDRTWAEF";

  private static final char[] SPACE = {' '};

  /** A method, and the state that it leads to from each state, or a dash where it is illegal. */
  private record Row(String method, String next, Call call) {}

  private static final List<Row> TABLE =
      List.of(
          new Row("declaration", "-D-------", XMLOutputter::declaration),
          new Row("dtd", "-RR------", o -> o.dtd("r", null, "s")),
          new Row("stylesheet", "-DDR-----", o -> o.stylesheet("s")),
          new Row("startTag", "-TTTTT---", o -> o.startTag("a")),
          new Row("attribute", "----T----", o -> o.attribute("k", "v")),
          new Row("attributeName", "----T----", o -> o.attributeName("k")),
          new Row("setAttribute", "-XDRTW---", o -> o.setAttribute("k", "v")),
          new Row("endTag", "----AA---", XMLOutputter::endTag),
          new Row("endTag", "----AA---", o -> o.endTag("r")),
          new Row("leaf", "-AAAWW---", o -> o.leaf("a", "x")),
          new Row("inlineLeaf", "-AAAWW---", o -> o.inlineLeaf("a")),
          new Row("pcdata", "----WW---", o -> o.pcdata("x")),
          new Row("pcdata", "----WW---", o -> o.pcdata(SPACE, 0, 1)),
          new Row("unescapedText", "----WW---", o -> o.unescapedText("x")),
          new Row("cdata", "----WW---", o -> o.cdata("x")),
          new Row("whitespace", "-DDRWWA--", o -> o.whitespace(" ")),
          new Row("whitespace", "-DDRWWA--", o -> o.whitespace(SPACE, 0, 1)),
          new Row("comment", "-DDRWWA--", o -> o.comment("c")),
          new Row("pi", "-DDRWWA--", o -> o.pi("p", null)),
          new Row("embed", "-DDRWWA--", o -> o.embed(handler -> handler.comment(SPACE, 0, 1))),
          new Row("close", "----AAA--", XMLOutputter::close),
          new Row("endDocument", "----EEE--", XMLOutputter::endDocument),
          new Row("flush", "-XDRTWAEF", XMLOutputter::flush),
          new Row("getWriter", "UXDRTWAEF", XMLOutputter::getWriter),
          new Row("reset", "UUUUUUUUU", XMLOutputter::reset),
          new Row("reset", "XXXXXXXXX", o -> o.reset(new StringWriter(), "UTF-8")));

  private static XMLOutputter in(XMLEventListenerState state) throws Exception {
    XMLOutputter out = new XMLOutputter();
    List<Call> way =
        List.of(
            o -> o.reset(new StringWriter(), "UTF-8"),
            XMLOutputter::declaration,
            o -> o.dtd("r", null, null),
            o -> o.startTag("r"),
            o -> o.pcdata(""),
            XMLOutputter::endTag,
            XMLOutputter::endDocument,
            o -> o.setState(XMLEventListenerState.ERROR_STATE, null));
    for (int step = 0; out.getState() != state; step++) {
      way.get(step).run(out);
    }
    return out;
  }

  @TestFactory
  List<DynamicTest> table() {
    List<DynamicTest> tests = new ArrayList<>();
    XMLEventListenerState[] states = XMLEventListenerState.values();
    for (Row row : TABLE) {
      for (int i = 0; i < states.length; i++) {
        XMLEventListenerState state = states[i];
        int next = LETTERS.indexOf(row.next.charAt(i));
        tests.add(
            dynamicTest(
                row.method + " in " + state,
                () -> check(row, state, next < 0 ? null : states[next])));
      }
    }
    return tests;
  }

  private static void check(Row row, XMLEventListenerState state, XMLEventListenerState next)
      throws Exception {
    XMLOutputter out = in(state);
    if (next == null) {
      String before = String.valueOf(out.getWriter());
      assertThatIllegalStateException()
          .isThrownBy(() -> row.call.run(out))
          .withMessageContaining(row.method + " in the state " + state);
      assertThat(String.valueOf(out.getWriter())).isEqualTo(before);
    } else {
      row.call.run(out);
    }
    assertThat(out.getState()).isEqualTo(next == null ? state : next);
  }
}
