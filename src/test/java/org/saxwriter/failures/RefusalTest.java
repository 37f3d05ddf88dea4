package org.saxwriter.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.start;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.helpers.AttributesImpl;

/** Each kind of bad input, and the message that it gets. */
class RefusalTest {
  private static final String REPAIR = "; Format.withIllegalContent can replace or drop it";

  private static DynamicTest refused(Script script, String message) {
    return dynamicTest(
        message, () -> assertThat(refusal(script)).isEqualTo("Cannot write " + message));
  }

  @TestFactory
  List<DynamicTest> structure() {
    String hint =
        "; setXmlDecl(false) or Format.withDeclaration(false) writes a fragment, which may have ";
    Script root = w -> w.emptyElement("r");
    return List.of(
        refused(
            document(
                w -> {
                  root.run(w);
                  w.emptyElement("s");
                }),
            "a second root element \"s\": a document has one root" + hint + "several (at /s)"),
        refused(
            document(w -> w.characters("x")),
            "the text \"x\" outside the root element: a document has only white space there"
                + hint
                + "text (at /)"),
        refused(
            document(w -> cdata(w, " ")),
            "a CDATA section outside the root element: a document has only white space there"
                + hint
                + "text (at /)"),
        refused(
            document(w -> {}),
            "the end of the document: it has no root element" + hint + "none (at /)"),
        refused(
            document(w -> w.startElement("r")),
            "the end of the document: an element is still open (at /r)"),
        refused(
            inRoot(w -> w.endElement("s")), "the end tag \"s\": the open element is \"r\" (at /r)"),
        refused(w -> w.endElement("s"), "the end tag \"s\": no element is open (at /)"),
        refused(
            w -> {
              root.run(w);
              w.startDocument();
            },
            "the XML declaration: it must come first, and the content before it was not ended; endDocument or reset does that (at /)"),
        refused(
            document(w -> w.declaration("1.0", null, "maybe")),
            "standalone=\"maybe\": the value must be \"yes\" or \"no\" (at /)"),
        refused(
            w -> {
              while (true) {
                w.startElement("a");
              }
            },
            "the element: it is nested deeper than 10000 levels; Format.withMaxDepth raises the limit (at /a/a/a/a/a/a/.../a/a/a/a/a/a/a)"));
  }

  @TestFactory
  List<DynamicTest> names() {
    return List.of(
        refused(
            w -> w.startElement("7up"),
            "the element name \"7up\": an XML name cannot start with U+0037 (at /)"),
        refused(
            inRoot(w -> w.startElement("a b")),
            "the element name \"a b\": an XML name cannot contain U+0020 (at /r)"),
        refused(w -> w.startElement(""), "the element name \"\": a name cannot be empty (at /)"),
        refused(
            w -> w.startElement("a:b:c"),
            "the element name \"a:b:c\": Namespaces in XML allows one colon at most, between a prefix and a local name (at /)"),
        refused(
            inRoot(w -> empty(w, "c", "x/y", "1")),
            "the attribute name \"x/y\": an XML name cannot contain U+002F (at /r/c)"),
        refused(
            inRoot(w -> empty(w, "c", "a", "1", "a", "2")),
            "the attribute \"a\": it is a duplicate: the tag already has \"a\", with the same namespace and local name (at /r/c)"),
        refused(
            w -> empty(w, "r", "{u}p:a", "1", "{u}q:a", "2"),
            "the attribute \"q:a\": it is a duplicate: the tag already has \"p:a\", with the same namespace and local name (at /r)"),
        refused(
            w -> {
              start(w, "r", "xmlns:p", "u", "xmlns:q", "u");
              empty(w, "c", "p:a", "1", "q:a", "2");
            },
            "the attribute \"q:a\": it is a duplicate: the tag already has \"p:a\", with the same namespace and local name (at /r/c)"),
        refused(
            w -> w.processingInstruction("XmL", ""),
            "the processing instruction's target \"XmL\": it is reserved for the XML declaration (at /)"),
        refused(
            w -> w.processingInstruction("a:b", ""),
            "the processing instruction's target \"a:b\": Namespaces in XML allows no colon here (at /)"));
  }

  @TestFactory
  List<DynamicTest> namespaces() {
    String xmlns = "the prefix xmlns and its namespace are reserved for declarations";
    String droppable = "; Format.withIllegalContent can drop the declaration (at /r)";
    return List.of(
        refused(
            document(w -> empty(w, "p:r")),
            "the element name \"p:r\": nothing declares its prefix; give the name a namespace URI, or declare the prefix (at /p:r)"),
        refused(
            document(w -> empty(w, "r", "p:a", "")),
            "the attribute name \"p:a\": nothing declares its prefix; give the name a namespace URI, or declare the prefix (at /r)"),
        refused(
            w -> empty(w, "r", "xmlns:p", ""),
            "the namespace declaration xmlns:p=\"\": XML 1.0 cannot undeclare a prefix (Format.withVersion can select XML 1.1)"
                + droppable),
        refused(
            w -> empty(w, "r", "xmlns:xml", "u"),
            "the namespace declaration xmlns:xml=\"u\": the prefix xml and http://www.w3.org/XML/1998/namespace are reserved for each other"
                + droppable),
        refused(
            w -> {
              w.startPrefixMapping("xmlns", "u");
              empty(w, "r");
            },
            "the namespace declaration xmlns:xmlns=\"u\": " + xmlns + droppable),
        refused(w -> empty(w, "xmlns:r"), "the element \"xmlns:r\": " + xmlns + " (at /xmlns:r)"),
        refused(
            w -> empty(w, "r", "xmlns", "u", "xmlns", "v"),
            "the attribute \"xmlns\": it is a duplicate: the tag already has \"xmlns\", with the same namespace and local name (at /r)"),
        refused(
            w -> w.emptyElement("u\0", "r"),
            "U+0000 in the namespace URI \"u\\u0000\": XML forbids this character (at /r)"));
  }

  @TestFactory
  List<DynamicTest> characters() {
    return List.of(
        refused(
            inRoot(w -> w.characters("a\uFFFF")),
            "U+FFFF in text: XML forbids this character" + REPAIR + " (at /r)"),
        refused(
            inRoot(w -> w.characters("a\uD800")),
            "U+D800 in text: a lone surrogate is not a character" + REPAIR + " (at /r)"),
        refused(
            inRoot(w -> empty(w, "c", "k", "\u001B")),
            "U+001B in the value of the attribute \"k\": XML 1.0 forbids this character (Format.withVersion can select XML 1.1)"
                + REPAIR
                + " (at /r/c)"),
        refused(
            w -> comment(w, "a--b"),
            "the comment \"a--b\": it cannot contain \"--\"" + REPAIR + " (at /)"),
        refused(
            w -> comment(w, "a-"),
            "the comment \"a-\": it cannot end in \"-\", which would make \"--\""
                + REPAIR
                + " (at /)"),
        refused(
            w -> comment(w, "a\r"),
            "U+000D in the comment \"a\\u000D\": only a character reference can carry it, and XML has none here"
                + REPAIR
                + " (at /)"),
        refused(
            w -> w.processingInstruction("p", "?>"),
            "the processing instruction \"?>\": it cannot contain \"?>\"" + REPAIR + " (at /)"),
        refused(
            w -> comment(w, "x".repeat(999) + "--"),
            "the comment \""
                + "x".repeat(60)
                + "...\": it cannot contain \"--\""
                + REPAIR
                + " (at /)"),
        refused(inRoot(w -> w.characters(null)), "the text: it is null (at /r)"),
        refused(
            inRoot(w -> empty(w, "c", "k", null)),
            "the attribute \"k\": its value is null (at /r/c)"));
  }

  @Test
  void aLocatorGivesTheLine() {
    assertThat(refusal(Format.raw().withEncoding("US-ASCII"), parsing("<r>\n<a>\n<é/></a></r>")))
        .isEqualTo(
            "Cannot write U+00E9 in the element name \"é\": US-ASCII cannot encode it, and XML has no character references here; an encoding such as UTF-8 can (at /r/a/é, line 3)");
  }

  @Test
  void aDuplicateIsFoundAmongAnyNumberOfAttributes() {
    for (int count : new int[] {1, 7, 31, 32, 33, 500}) {
      for (int repeated : new int[] {0, count - 1}) {
        AttributesImpl atts = new AttributesImpl();
        IntStream.concat(IntStream.range(0, count), IntStream.of(repeated))
            .forEach(i -> atts.addAttribute("", "a" + i, "a" + i, "", ""));
        assertThat(refusal(inRoot(w -> w.emptyElement("", "c", "c", atts))))
            .contains("\"a" + repeated + "\": it is a duplicate");
      }
    }
  }
}
