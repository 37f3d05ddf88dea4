package org.saxwriter.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/** Runs events into a writer. Each script runs on both kinds of destination, which must agree. */
public final class Write {
  /** Events for a writer. */
  public interface Script {
    void run(XMLWriter w) throws Exception;
  }

  private Write() {}

  public static String xml(Script script) throws Exception {
    return xml(Format.classic(), script);
  }

  public static String xml(Format format, Script script) throws Exception {
    Charset charset = format.encoding().orElse(UTF_8);
    StringWriter chars = new StringWriter();
    run(new XMLWriter(chars, charset.name()), format, script);
    assertThat(new String(bytes(format, script), charset)).isEqualTo(chars.toString());
    return chars.toString();
  }

  public static byte[] bytes(Format format, Script script) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    run(new XMLWriter(bytes), format, script);
    return bytes.toByteArray();
  }

  private static void run(XMLWriter writer, Format format, Script script) throws Exception {
    writer.setFormat(format);
    script.run(writer);
  }

  /** The message with which a script is refused. */
  public static String refusal(Script script) {
    return refusal(Format.classic(), script);
  }

  public static String refusal(Format format, Script script) {
    String message = assertThrows(SAXException.class, () -> bytes(format, script)).getMessage();
    XMLWriter toWriter = new XMLWriter(new StringWriter(), "UTF-8");
    assertThat(assertThrows(SAXException.class, () -> run(toWriter, format, script)))
        .hasMessage(message);
    return message;
  }

  /** The script between startDocument and endDocument. */
  public static Script document(Script content) {
    return w -> {
      w.startDocument();
      content.run(w);
      w.endDocument();
    };
  }

  /** The script inside an element {@code r}. */
  public static Script inRoot(Script content) {
    return w -> {
      w.startElement("r");
      content.run(w);
      w.endElement("r");
    };
  }

  public static Script parsing(String xml) {
    return w -> parse(w, Parse.XERCES.reader(), Parse.source(xml));
  }

  public static void parse(XMLWriter w, XMLReader reader, InputSource source) throws Exception {
    w.setParent(reader);
    w.parse(source);
  }

  /** What a format makes of a document, without the declaration and the last line break. */
  public static String reformat(Format format, String xml) throws Exception {
    return xml(format, parsing(xml))
        .replaceFirst("^<\\?xml .*?\\?>\\s*", "")
        .replaceFirst("\\R\\z", "");
  }

  /** Attributes from names and values by turns. A name is a qName, or <code>{uri}qName</code>. */
  public static Attributes attributes(String... namesAndValues) {
    AttributesImpl attributes = new AttributesImpl();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      String name = namesAndValues[i];
      attributes.addAttribute(uri(name), local(name), qName(name), "CDATA", namesAndValues[i + 1]);
    }
    return attributes;
  }

  public static void start(XMLWriter w, String name, String... attributes) throws SAXException {
    w.startElement(uri(name), local(name), qName(name), attributes(attributes));
  }

  public static void empty(XMLWriter w, String name, String... attributes) throws SAXException {
    start(w, name, attributes);
    end(w);
  }

  public static void end(XMLWriter w) throws SAXException {
    w.endElement("", "", "");
  }

  public static void comment(XMLWriter w, String text) throws SAXException {
    w.comment(text.toCharArray(), 0, text.length());
  }

  public static void ignorable(XMLWriter w, String space) throws SAXException {
    w.ignorableWhitespace(space.toCharArray(), 0, space.length());
  }

  public static void cdata(XMLWriter w, String... pieces) throws SAXException {
    w.startCDATA();
    for (String piece : pieces) {
      w.characters(piece);
    }
    w.endCDATA();
  }

  static String uri(String name) {
    return name.startsWith("{") ? name.substring(1, name.indexOf('}')) : "";
  }

  static String qName(String name) {
    return name.startsWith("{") ? name.substring(name.indexOf('}') + 1) : name;
  }

  static String local(String name) {
    return qName(name).substring(qName(name).indexOf(':') + 1);
  }
}
