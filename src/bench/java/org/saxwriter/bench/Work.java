package org.saxwriter.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.saxwriter.bench.Contestant.AALTO;
import static org.saxwriter.bench.Contestant.DATA_WRITER;
import static org.saxwriter.bench.Contestant.DOM_OUTPUTTER;
import static org.saxwriter.bench.Contestant.JDK;
import static org.saxwriter.bench.Contestant.JDK_FROM_DOM;
import static org.saxwriter.bench.Contestant.SAXON;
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
  MESSAGE("A 1 KB message"),
  WRITER("XMLWriter to a Writer"),
  LATIN1("XMLWriter to ISO-8859-1"),
  INDENTED("DataWriter"),
  DIRECT("XMLOutputter to a UTF-8 stream"),
  DIRECT_WRITER("XMLOutputter to a Writer"),
  DOM("DOMOutputter");

  final String title;

  Work(String title) {
    this.title = title;
  }

  List<Contestant> contestants() {
    return switch (this) {
      case STREAM, MESSAGE, WRITER, LATIN1 ->
          List.of(XML_WRITER, AALTO, WOODSTOX, JDK, SAXON, TXW2, XMLENC);
      case INDENTED -> List.of(DATA_WRITER, XML_WRITER, JDK, SAXON, TXW2);
      case DIRECT, DIRECT_WRITER -> List.of(XML_OUTPUTTER, XMLENC);
      case DOM -> List.of(DOM_OUTPUTTER, JDK_FROM_DOM);
    };
  }

  List<Recording> documents() throws IOException, SAXException {
    if (this == MESSAGE) {
      return List.of(Documents.message());
    }
    List<Recording> documents = new ArrayList<>();
    for (Recording document : Documents.load()) {
      documents.add(this == LATIN1 ? Documents.withoutComments(document) : document);
    }
    return documents;
  }

  Charset charset() {
    return this == LATIN1 ? ISO_8859_1 : UTF_8;
  }

  boolean takesChars() {
    return this == WRITER || this == DIRECT_WRITER;
  }
}
