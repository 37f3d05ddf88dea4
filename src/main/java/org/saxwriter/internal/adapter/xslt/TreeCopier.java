package org.saxwriter.internal.adapter.xslt;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.transform.OutputKeys;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.adapter.dom.Nodes;
import org.saxwriter.internal.adapter.dom.TreeWalker;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** The identity transform of a DOM tree, with the JDK's choice of encoding and method. */
final class TreeCopier {
  private static final Set<Short> NO_CONTENT =
      Set.of(Node.ATTRIBUTE_NODE, Node.DOCUMENT_TYPE_NODE, Node.ENTITY_NODE, Node.NOTATION_NODE);

  private final StreamOutput output;
  private final Serializer serializer;

  TreeCopier(StreamOutput output) {
    this.output = output;
    serializer = output.serializer;
  }

  void copy(@Nullable Node node) throws IOException, SAXException {
    serializer.startDocument(OutputStart.DECLARED);
    if (node instanceof Document document) {
      followEncodingOf(document);

      Nodes.passXmlDeclaration(document, serializer);
    }
    chooseMethodFor(node instanceof Document document ? document.getDocumentElement() : node);
    // The JDK writes nothing for a node that cannot stand by itself.
    boolean hasContent = node != null && !NO_CONTENT.contains(node.getNodeType());
    new TreeWalker(serializer, this::repair).write(hasContent ? List.of(node) : List.of());
  }

  /**
   * Writes a comment or an instruction as {@link EngineHabits} does, and returns false for other
   * nodes.
   */
  private boolean repair(Node node, DefaultHandler2 out) throws SAXException {
    short type = node.getNodeType();
    if (type == Node.COMMENT_NODE) {
      String text = EngineHabits.repairComment(orEmpty(node.getNodeValue()), serializer.format());
      out.comment(text.toCharArray(), 0, text.length());
    } else if (type == Node.PROCESSING_INSTRUCTION_NODE) {
      String data =
          EngineHabits.repairInstruction(orEmpty(node.getNodeValue()), serializer.format());
      if (!data.equals(orEmpty(node.getNodeValue()))) {
        out.processingInstruction(node.getNodeName(), data);
        return true;
      }
    }
    return type == Node.COMMENT_NODE;
  }

  /**
   * The JDK saves a parsed tree in the encoding that it had, whatever is asked for. Here the one
   * that is asked for wins, if it can hold the tree.
   */
  private void followEncodingOf(Document document) throws IOException {
    String own = Nodes.encoding(document);
    Format format = serializer.format();
    if (own == null || !StylesheetOutput.isKnown(own)) {
      return;
    }
    boolean isAsked = output.engine.getOutputProperties().containsKey(OutputKeys.ENCODING);
    if (isAsked
        ? !holds(format, document)
        : format.declaration() && serializer.destination().writer() == null) {
      serializer.setFormat(format.withEncoding(own));
    }
  }

  /** The root chooses the method, as in the JDK, whatever stands ahead of it. */
  private void chooseMethodFor(@Nullable Node root) throws IOException {
    if (serializer.format().method() != Method.BY_ROOT
        || !(root instanceof Element element)
        || !element.getTagName().equalsIgnoreCase("html")) {
      return;
    }
    // The JDK decides at the first attribute, before it has asked for the element's own namespace.
    // jsoup relies on that to get HTML for an XHTML tree.
    boolean isHtml =
        element.getAttribute(XMLNS_ATTRIBUTE).isEmpty()
            && (orEmpty(element.getNamespaceURI()).isEmpty()
                || (output.kind == EngineKind.XSLTC && hasPlainAttribute(element)));
    output.useMethod(isHtml ? "html" : "xml");
  }

  private static boolean hasPlainAttribute(Element element) {
    NamedNodeMap all = element.getAttributes();
    return IntStream.range(0, all.getLength())
        .anyMatch(i -> !QualifiedNames.isXmlns(all.item(i).getNodeName()));
  }

  private boolean holds(Format format, Document document) throws IOException {
    try {
      if (format.encoding().filter(charset -> !charset.name().startsWith("UTF-")).isPresent()) {
        Serializer trial =
            new Serializer(Destination.of(OutputStream.nullOutputStream()), format, WriterKind.DOM);
        new TreeWalker(trial, this::repair).writeWhole(List.of(document), true);
      }
      return true;
    } catch (Refusal | SAXException e) {
      return false;
    }
  }
}
