package org.saxwriter.bench;

import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.aalto.stax.OutputFactoryImpl;
import com.sun.xml.txw2.output.IndentingXMLStreamWriter;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.function.Supplier;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.codehaus.stax2.XMLOutputFactory2;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** A writer under test, set up as well as its API allows. Each document gets a new instance. */
enum Contestant {
  XML_WRITER("XMLWriter"),
  SHORT_FORMS("XMLWriter"),
  STREAM_WRITER("saxwriter"),
  DATA_WRITER("DataWriter"),
  AS_NEEDED("as needed"),
  ALL_OR_NOTHING("allOrNothing"),
  XML_OUTPUTTER("XMLOutputter"),
  DOM_OUTPUTTER("DOMOutputter"),
  AALTO("Aalto"),
  WOODSTOX("Woodstox"),
  INDENTING_AALTO("Aalto + txw2"),
  INDENTING_WOODSTOX("Woodstox + txw2"),
  JDK("JDK"),
  JDK_STAX("JDK"),
  JDK_FROM_DOM("JDK"),
  SAXON("Saxon"),
  TXW2("txw2"),
  XMLENC("xmlenc");

  /** Writes one document. */
  interface Job {
    void run() throws Exception;
  }

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // a player has no state
  private final Player player = Player.separate();

  Contestant(String title) {
    this.title = title;
  }

  boolean isOurs() {
    return compareTo(DOM_OUTPUTTER) <= 0;
  }

  Job prepare(Work work, Recording document, Memory memory) throws Exception {
    Charset charset = work.charset();
    String encoding = charset.name();
    boolean chars = work.takesChars();
    Supplier<Writer> writer =
        () ->
            chars
                ? memory.writer()
                : new BufferedWriter(new OutputStreamWriter(memory.stream(), charset));
    return switch (this) {
      case XML_WRITER, ALL_OR_NOTHING -> {
        if (work == Work.RECORDS) {
          yield () -> writeRecords(document, new XMLWriter(memory.stream()));
        }
        Format html = Format.html();
        yield () -> {
          XMLWriter out =
              chars
                  ? new XMLWriter(memory.writer(), encoding)
                  : new XMLWriter(memory.stream(), charset);
          if (work == Work.HTML) {
            out.setFormat(html);
          }
          player.replay(document, out);
        };
      }
      case SHORT_FORMS -> () -> player.replayShortForms(document, new XMLWriter(memory.stream()));
      case AS_NEEDED -> {
        Format asNeeded = Format.classic().withNamespacesAsNeeded(true);
        yield () -> {
          XMLWriter out = new XMLWriter(memory.stream());
          out.setFormat(asNeeded);
          player.replay(document, out);
        };
      }
      case DATA_WRITER -> () -> player.replay(document, new DataWriter(memory.stream()));
      case XML_OUTPUTTER ->
          () ->
              player.replay(
                  document,
                  chars
                      ? new XMLOutputter(memory.writer(), encoding)
                      : new XMLOutputter(memory.stream()));
      case DOM_OUTPUTTER -> {
        Document dom = Parse.JDK.dom(Parse.source(document.xml), true);
        yield () -> new DOMOutputter().output(dom, memory.stream());
      }
      case STREAM_WRITER, AALTO, WOODSTOX, JDK_STAX -> {
        XMLOutputFactory factory = staxFactory();
        // The JDK's writer would hand a stream one byte at a time.
        boolean toWriter = chars || this == JDK_STAX;
        yield () ->
            player.replay(
                document,
                toWriter
                    ? factory.createXMLStreamWriter(writer.get())
                    : factory.createXMLStreamWriter(memory.stream(), encoding),
                encoding,
                work.hasStrings());
      }
      case INDENTING_AALTO, INDENTING_WOODSTOX -> {
        XMLOutputFactory factory = (this == INDENTING_AALTO ? AALTO : WOODSTOX).staxFactory();
        yield () ->
            player.replay(
                document,
                new IndentingXMLStreamWriter(
                    factory.createXMLStreamWriter(memory.stream(), encoding)),
                encoding,
                false);
      }
      case JDK, SAXON -> {
        SAXTransformerFactory factory =
            this == JDK
                ? (SAXTransformerFactory) TransformerFactory.newDefaultInstance()
                : new net.sf.saxon.TransformerFactoryImpl();
        yield () -> {
          TransformerHandler handler = factory.newTransformerHandler();
          configure(handler.getTransformer(), work);
          handler.setResult(
              chars ? new StreamResult(memory.writer()) : new StreamResult(memory.stream()));
          player.replay(document, handler);
        };
      }
      case JDK_FROM_DOM -> {
        Document dom = Parse.JDK.dom(Parse.source(document.xml), true);
        Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
        configure(transformer, work);
        yield () -> transformer.transform(new DOMSource(dom), new StreamResult(memory.stream()));
      }
      case TXW2 ->
          () ->
              player.replay(
                  document,
                  work == Work.INDENTED
                      ? new com.sun.xml.txw2.output.DataWriter(writer.get(), encoding)
                      : new com.sun.xml.txw2.output.XMLWriter(writer.get(), encoding));
      case XMLENC ->
          () -> player.replay(document, new org.znerd.xmlenc.XMLOutputter(writer.get(), encoding));
    };
  }

  private void writeRecords(Recording record, XMLWriter out) throws SAXException {
    out.startElement("records");
    for (int i = 0; i < Work.RECORD_COUNT; i++) {
      if (this == ALL_OR_NOTHING) {
        out.allOrNothing(() -> player.replayContent(record, out));
      } else {
        player.replayContent(record, out);
      }
    }
    out.endElement("records");
  }

  private XMLOutputFactory staxFactory() {
    if (this == AALTO || this == WOODSTOX) {
      XMLOutputFactory2 factory = this == AALTO ? new OutputFactoryImpl() : new WstxOutputFactory();
      factory.configureForSpeed();
      return factory;
    }
    return isOurs() ? new OutputFactory() : XMLOutputFactory.newDefaultFactory();
  }

  private void configure(Transformer transformer, Work work) {
    transformer.setOutputProperty(OutputKeys.METHOD, work == Work.HTML ? "html" : "xml");
    // Format.html() adds no meta element and escapes no URI. The JDK's cannot be told the same.
    if (work == Work.HTML && this == SAXON) {
      transformer.setOutputProperty("include-content-type", "no");
      transformer.setOutputProperty("escape-uri-attributes", "no");
    }
    transformer.setOutputProperty(OutputKeys.ENCODING, work.charset().name());
    transformer.setOutputProperty(OutputKeys.INDENT, work == Work.INDENTED ? "yes" : "no");
  }
}
