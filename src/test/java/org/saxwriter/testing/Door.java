package org.saxwriter.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.saxwriter.DOMOutputter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The three ways to write a tree as a document. */
public enum Door {
  SAX,
  DIRECT,
  DOM;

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
        String qName = Write.qName(node.value());
        out.startTag(
            Write.uri(node.value()),
            qName.substring(0, Math.max(0, qName.indexOf(':'))),
            Write.local(qName));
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
