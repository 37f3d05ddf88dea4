package org.saxwriter.testing;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.COMMENT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** The ways to write a tree as a document. */
public enum WriterApi {
  SAX,
  DIRECT,
  DOM,
  STAX;

  /** The exception for what cannot be written. */
  public Class<? extends Exception> refusal() {
    return switch (this) {
      case SAX -> SAXException.class;
      case DIRECT, DOM -> InvalidXMLException.class;
      case STAX -> XMLStreamException.class;
    };
  }

  /** Writes the top-level nodes. */
  public byte[] write(List<Tree> nodes, Format format) throws Exception {
    if (this == SAX) {
      return Write.bytes(
          format,
          Write.document(
              w -> {
                for (Tree node : nodes) {
                  node.send(w, new Random(1));
                }
              }));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (this == DIRECT) {
      XMLOutputter out = new XMLOutputter(bytes, format);
      out.declaration();
      for (Tree node : nodes) {
        call(node, out);
      }
      out.endDocument();
    } else if (this == STAX) {
      OutputFactory factory = new OutputFactory(format);
      factory.setProperty(OutputFactory.IS_REPAIRING_NAMESPACES, true);
      XMLStreamWriter out = factory.createXMLStreamWriter(bytes);
      out.writeStartDocument();
      for (Tree node : nodes) {
        stream(node, out);
      }
      out.writeEndDocument();
    } else {
      Document document = Parse.XERCES.domFactory(true).newDocumentBuilder().newDocument();
      document.setStrictErrorChecking(false);
      nodes.forEach(node -> document.appendChild(build(node, document)));
      new DOMOutputter(format).output(document, bytes);
    }
    return bytes.toByteArray();
  }

  private static void call(Tree node, XMLOutputter out) throws IOException {
    switch (node.kind()) {
      case ELEMENT -> {
        out.startTag(Write.uri(node.value()), prefix(node.value()), Write.local(node.value()));
        for (int i = 0; i < node.attributes().size(); i += 2) {
          String name = node.attributes().get(i);
          out.attributeNS(Write.uri(name), Write.qName(name), node.attributes().get(i + 1));
        }
        for (Tree child : node.children()) {
          call(child, out);
        }
        out.endTag();
      }
      case TEXT -> out.pcdata(node.value());
      case CDATA -> out.cdata(node.value());
      case COMMENT -> out.comment(node.value());
      case INSTRUCTION -> out.pi("pi", node.value().isEmpty() ? null : node.value());
    }
  }

  private static void stream(Tree node, XMLStreamWriter out) throws XMLStreamException {
    String value = node.value();
    switch (node.kind()) {
      case ELEMENT -> {
        out.writeStartElement(prefix(value), Write.local(value), Write.uri(value));
        for (int i = 0; i < node.attributes().size(); i += 2) {
          String name = node.attributes().get(i);
          out.writeAttribute(
              prefix(name), Write.uri(name), Write.local(name), node.attributes().get(i + 1));
        }
        for (Tree child : node.children()) {
          stream(child, out);
        }
        out.writeEndElement();
      }
      case TEXT -> out.writeCharacters(value);
      case CDATA -> out.writeCData(value);
      case COMMENT -> out.writeComment(value);
      case INSTRUCTION -> out.writeProcessingInstruction("pi", value);
    }
  }

  private static String prefix(String name) {
    String qName = Write.qName(name);
    return qName.substring(0, Math.max(0, qName.indexOf(':')));
  }

  private static Node build(Tree node, Document document) {
    return switch (node.kind()) {
      case ELEMENT -> {
        Element element =
            document.createElementNS(namespace(node.value()), Write.qName(node.value()));
        for (int i = 0; i < node.attributes().size(); i += 2) {
          String name = node.attributes().get(i);
          element.setAttributeNS(namespace(name), Write.qName(name), node.attributes().get(i + 1));
        }
        node.children().forEach(child -> element.appendChild(build(child, document)));
        yield element;
      }
      case TEXT -> document.createTextNode(node.value());
      case CDATA -> document.createCDATASection(node.value());
      case COMMENT -> document.createComment(node.value());
      case INSTRUCTION -> document.createProcessingInstruction("pi", node.value());
    };
  }

  private static String namespace(String name) {
    if (name.matches("xmlns(:.*)?")) {
      return "http://www.w3.org/2000/xmlns/";
    }
    return Write.uri(name).isEmpty() ? null : Write.uri(name);
  }
}
