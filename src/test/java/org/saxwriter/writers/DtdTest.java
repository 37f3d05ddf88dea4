package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.Standalone;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

class DtdTest {
  private static final Format BARE = Format.raw().withDeclaration(false);

  private static Script withSubset(Script declarations, Script content) {
    return document(
        w -> {
          w.startDTD("r", null, null);
          declarations.run(w);
          w.endDTD();
          inRoot(content).run(w);
        });
  }

  @ParameterizedTest
  @EnumSource
  void theInternalSubsetIsWrittenBack(Parse parser) throws Exception {
    String doctype =
        "<!DOCTYPE r PUBLIC \"-//x//y\" 'a\"b.dtd' [<!--n--><!ELEMENT r (#PCDATA|a)*><!ATTLIST r k CDATA \"&lt;\"><!ATTLIST r m (a|b) #IMPLIED>"
            + "<!ENTITY e \"x&amp;&#38;#60;&#37;\"><!ENTITY f SYSTEM \"f.xml\"><!NOTATION n PUBLIC \"p\"><!ENTITY g SYSTEM \"g.gif\" NDATA n><!ENTITY % p \"<!ELEMENT a EMPTY>\">%p;]>";
    assertThat(xml(BARE, w -> Write.parse(w, parser.reader(), source(doctype + "<r>&e;&f;</r>"))))
        .isEqualTo(doctype + "<r k=\"&lt;\">x&amp;&lt;%&f;</r>\n");
  }

  @Test
  void whatComesFromOutsideIsNotCopied(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("r.dtd"), "<!--out--><?out?><!ENTITY e 'x'><!ATTLIST r k CDATA 'v'>");
    Files.writeString(folder.resolve("p.ent"), "<!--out--><!ELEMENT r ANY>");
    String doctype = "<!DOCTYPE r SYSTEM \"r.dtd\" [<!ENTITY % p SYSTEM \"p.ent\">%p;<?in?>]>";
    Path file = Files.writeString(folder.resolve("r.xml"), doctype + "<r>&e;</r>");
    assertThat(xml(BARE, w -> Write.parse(w, Parse.XERCES.reader(true, true), source(file))))
        .isEqualTo(doctype + "<r k=\"v\">x</r>\n");
  }

  @Test
  void straysAreIgnored() throws Exception {
    assertThat(
            xml(
                w -> {
                  w.endDTD();
                  w.startEntity("amp");
                  w.elementDecl("r", "ANY");
                  w.startElement("r");
                  w.startDTD("html", "p", null);
                  comment(w, "of the DTD");
                  w.endDTD();
                  w.characters("&");
                  w.endEntity("other");
                  comment(w, "kept");
                  end(w);
                }))
        .isEqualTo("<r>&amp;<!--kept--></r>");
  }

  @Test
  void theRootEndsAnUnendedDtd() throws Exception {
    assertThat(
            xml(
                w -> {
                  w.startDTD("r", "p", null);
                  w.internalEntityDecl("e", "😀");
                  w.emptyElement("r");
                }))
        .isEqualTo("<!DOCTYPE r PUBLIC \"p\" \"\" [<!ENTITY e \"&#128512;\">]><r/>");
  }

  @Test
  void aSkippedEntityIsWrittenOnlyWhereThatIsWellFormed() throws Exception {
    Script reference = w -> w.skippedEntity("e");
    assertThat(xml(inRoot(reference))).isEqualTo("<r>&e;</r>");
    assertThat(xml(withSubset(w -> w.internalEntityDecl("e", "<b/>&lt;"), reference)))
        .contains("<r>&e;</r>");
    assertThat(refusal(document(inRoot(reference)))).contains("&e;: the document has no DOCTYPE");
    assertThat(refusal(withSubset(w -> {}, reference))).contains("the DOCTYPE does not declare it");
    assertThat(refusal(withSubset(w -> w.unparsedEntityDecl("e", null, "s", "n"), reference)))
        .contains("could not expand it");
    assertThat(refusal(withSubset(w -> w.internalEntityDecl("e", "<b>"), reference)))
        .contains("a parser could not expand it");
    assertThat(refusal(withSubset(w -> w.internalEntityDecl("e", "&e;"), reference)))
        .contains("a parser could not expand it");
    assertThat(refusal(withSubset(w -> w.internalEntityDecl("e", "&f;"), reference)))
        .contains("could not expand it", "\"f\"");
    assertThat(refusal(withSubset(w -> w.internalEntityDecl("e", "<a k='&f;'/>"), reference)))
        .contains("could not expand it", "\"f\"");
    assertThat(
            refusal(
                Format.raw().withStandalone(Standalone.YES),
                parsing("<!DOCTYPE r SYSTEM 'r.dtd'><r>&e;</r>")))
        .contains("a standalone document");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "a",
        "()",
        "(a",
        "(a|b,c)",
        "(a|)",
        "(a))",
        "(#PCDATA|a)",
        "(a,#PCDATA)",
        "(1)",
        "(a)**",
        "ANY><!--"
      })
  void aBadContentModelIsRefused(String model) {
    assertThat(refusal(withSubset(w -> w.elementDecl("r", model), w -> {})))
        .contains("the content model");
  }

  @Test
  void textThatEndsAnOpenDoctypeDoesNotDependOnHowItIsCut() throws Exception {
    for (String[] pieces : new String[][] {{" y "}, {" ", "y", " "}}) {
      Script script =
          w -> {
            w.startDTD("a", null, null);
            for (String piece : pieces) {
              w.characters(piece);
            }
          };
      assertThat(xml(script)).isEqualTo("<!DOCTYPE a>y ");
    }
  }

  @Test
  void otherBadDeclarationsAreRefused() {
    Map<String, Script> faults =
        Map.of(
            "the attribute type \"TEXT\"", w -> w.attributeDecl("r", "k", "TEXT", "#IMPLIED", null),
            "it needs #IMPLIED, #REQUIRED, or a value",
                w -> w.attributeDecl("r", "k", "CDATA", "#FIXED", null),
            "the entity name \"a b\"", w -> w.internalEntityDecl("a b", ""),
            "it needs a system identifier", w -> w.externalEntityDecl("e", "p", null),
            "it cannot contain U+0022", w -> w.notationDecl("n", "\"", null),
            "both kinds of quote", w -> w.notationDecl("n", null, "'\""),
            "it needs an identifier", w -> w.notationDecl("n", null, null),
            "a second DOCTYPE", w -> w.startDTD("r", null, null));
    faults.forEach(
        (message, script) -> assertThat(refusal(withSubset(script, w -> {}))).contains(message));
  }

  @ParameterizedTest
  @CsvSource({"XERCES,true", "XERCES,false", "JDK,true", "JDK,false"})
  void theExternalSubsetIsNotCopiedWhenItsStartIsNotReported(
      Parse kind, boolean byParse, @TempDir Path folder) throws Exception {
    String feature = "http://xml.org/sax/features/lexical-handler/parameter-entities";
    Path dtd = Files.writeString(folder.resolve("r.dtd"), "<!--outer--><!ELEMENT r ANY>");
    String doctype = "<!DOCTYPE r SYSTEM \"" + dtd.toUri() + "\" [<!ENTITY e \"x\">]>";
    XMLReader reader = kind.reader(true, true);
    reader.setFeature(feature, false);
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(reader, out);
    List<String> downstream = new ArrayList<>();
    writer.setProperty(
        Parse.LEXICAL_HANDLER,
        new DefaultHandler2() {
          @Override
          public void startEntity(String name) {
            downstream.add(name);
          }
        });
    if (byParse) {
      writer.parse(Parse.source(doctype + "<r/>"));
    } else {
      reader.setContentHandler(writer);
      reader.setProperty(Parse.LEXICAL_HANDLER, writer);
      reader.setProperty(Parse.DECLARATION_HANDLER, writer);
      reader.parse(Parse.source(doctype + "<r/>"));
    }
    assertThat(out.toString()).contains(doctype);
    assertThat(downstream).isEmpty();
    assertThat(reader.getFeature(feature)).isFalse();
  }

  @Test
  void aReferenceToALongChainOfEntitiesIsRefused() throws Exception {
    Script chain =
        w -> {
          w.internalEntityDecl("e0", "");
          for (int i = 1; i <= 20_000; i++) {
            w.internalEntityDecl("e" + i, "&e" + (i - 1) + ";");
          }
        };
    assertThat(refusal(withSubset(chain, w -> w.skippedEntity("e20000"))))
        .contains("More than 2,000 entities refer to others");
    assertThat(xml(BARE, withSubset(chain, w -> w.skippedEntity("e2000"))))
        .endsWith("<r>&e2000;</r>\n");
  }
}
