package org.saxwriter.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.saxwriter.bench.Contestant.AALTO;
import static org.saxwriter.bench.Contestant.DATA_WRITER;
import static org.saxwriter.bench.Contestant.DOM_OUTPUTTER;
import static org.saxwriter.bench.Contestant.INDENTING_AALTO;
import static org.saxwriter.bench.Contestant.INDENTING_WOODSTOX;
import static org.saxwriter.bench.Contestant.JDK;
import static org.saxwriter.bench.Contestant.JDK_FROM_DOM;
import static org.saxwriter.bench.Contestant.JDK_STAX;
import static org.saxwriter.bench.Contestant.SAXON;
import static org.saxwriter.bench.Contestant.SHORT_FORMS;
import static org.saxwriter.bench.Contestant.STREAM_WRITER;
import static org.saxwriter.bench.Contestant.TXW2;
import static org.saxwriter.bench.Contestant.WOODSTOX;
import static org.saxwriter.bench.Contestant.XMLENC;
import static org.saxwriter.bench.Contestant.XML_OUTPUTTER;
import static org.saxwriter.bench.Contestant.XML_WRITER;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.xml.sax.SAXException;

/** One table of the report. Its first contestant is the one that the others are compared with. */
enum Work {
  STREAM("XMLWriter to a UTF-8 stream"),
  WRITER("XMLWriter to a Writer"),
  LATIN1("XMLWriter to ISO-8859-1"),
  MESSAGE("A 1 KB message"),
  NAMES("Names that are not interned"),
  SHORT("XMLWriter's short forms"),
  DIRECT("XMLOutputter to a UTF-8 stream"),
  DIRECT_WRITER("XMLOutputter to a Writer"),
  STAX("StAX"),
  INDENTED("DataWriter"),
  AS_NEEDED("Namespaces as needed"),
  RECORDS("Records of 1 KB by allOrNothing"),
  DOM("DOMOutputter"),
  HTML("The html method");

  /** How often the work RECORDS writes its document. */
  static final int RECORD_COUNT = 200;

  final String title;

  Work(String title) {
    this.title = title;
  }

  List<Contestant> contestants() {
    return switch (this) {
      case STREAM, MESSAGE, WRITER, LATIN1 ->
          List.of(XML_WRITER, AALTO, WOODSTOX, JDK, SAXON, TXW2, XMLENC);
      case NAMES -> List.of(XML_WRITER, AALTO, WOODSTOX);
      case SHORT -> List.of(SHORT_FORMS, AALTO, WOODSTOX);
      case DIRECT, DIRECT_WRITER -> List.of(XML_OUTPUTTER, AALTO, WOODSTOX, XMLENC);
      case STAX -> List.of(STREAM_WRITER, AALTO, WOODSTOX, JDK_STAX);
      case INDENTED ->
          List.of(DATA_WRITER, XML_WRITER, INDENTING_AALTO, INDENTING_WOODSTOX, JDK, SAXON, TXW2);
      case AS_NEEDED -> List.of(Contestant.AS_NEEDED, XML_WRITER);
      case RECORDS -> List.of(Contestant.ALL_OR_NOTHING, XML_WRITER);
      case DOM -> List.of(DOM_OUTPUTTER, JDK_FROM_DOM);
      case HTML -> List.of(XML_WRITER, JDK, SAXON);
    };
  }

  /**
   * Whether the first contestant is compared with this one. An option of ours is compared with the
   * plain writer.
   */
  boolean isPeer(Contestant other) {
    return (this == AS_NEEDED || this == RECORDS) ? other == XML_WRITER : !other.isOurs();
  }

  List<Recording> documents() throws IOException, SAXException {
    if (this == MESSAGE || this == RECORDS) {
      return List.of(Documents.message());
    }
    List<Recording> documents = new ArrayList<>();
    for (Recording document : Documents.load()) {
      documents.add(
          switch (this) {
            case LATIN1 -> Documents.withoutComments(document);
            case NAMES -> new Recording(document.name, document.xml, false);
            case HTML -> Pages.of(document);
            default -> document;
          });
    }
    if (this == HTML) {
      documents.add(Documents.page());
    }
    return documents;
  }

  Charset charset() {
    return this == LATIN1 ? ISO_8859_1 : UTF_8;
  }

  boolean takesChars() {
    return this == WRITER || this == DIRECT_WRITER;
  }

  /** Whether text comes in strings, as from a program, and not in a parser's array. */
  boolean hasStrings() {
    return this == SHORT || this == DIRECT || this == DIRECT_WRITER || this == STAX;
  }
}
