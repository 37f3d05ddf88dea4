package org.saxwriter.internal.adapter.stax;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.transform.Result;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.sax.SAXResult;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentType;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * A DOMResult or a SAXResult. Each element at the top level is written as text and parsed when it
 * ends, so the result gets just what a file would read back as, after the same checks.
 */
public final class TreeResult {
  private static final Pattern DECLARATION = Pattern.compile("<\\?xml [^>]*>\\R*");

  final StringWriter text = new StringWriter();

  private final Result result;
  private String declaration = "";
  private boolean hasStarted;

  TreeResult(Result result) {
    this.result = result;
    if (result instanceof DOMResult tree && tree.getNode() == null) {
      tree.setNode(JdkParser.builder(0, false).newDocument());
    }
  }

  /** Passes on the text so far, in which no element is open. Only a document has a DOCTYPE. */
  void deliver(boolean hasDoctype) throws IOException {
    String written = text.toString();
    text.getBuffer().setLength(0);
    Matcher start = DECLARATION.matcher(written);
    if (start.lookingAt()) {
      declaration = start.group();
      written = written.substring(start.end());
    }
    if (written.isEmpty()) {
      return;
    }
    String document = declaration + (hasDoctype ? written : "<frame>" + written + "</frame>");
    try {
      if (result instanceof DOMResult tree) {
        Document parsed = JdkParser.builder(document.length(), false).parse(source(document));
        append(hasDoctype ? parsed : parsed.getDocumentElement(), tree);
      } else {
        send(document, !hasDoctype, (SAXResult) result);
      }
    } catch (SAXParseException | DOMException e) {
      throw new Refusal("the result", "it cannot hold the output: " + e.getMessage());
    } catch (SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static InputSource source(String document) {
    return new InputSource(new StringReader(document));
  }

  private static void append(Node parsed, DOMResult tree) {
    Node parent = tree.getNode();
    Document owner = parent instanceof Document document ? document : parent.getOwnerDocument();
    for (Node child = parsed.getFirstChild(); child != null; child = child.getNextSibling()) {
      if (child instanceof DocumentType type && parent == owner) {
        if (!orEmpty(type.getInternalSubset()).isBlank()) {
          throw new Refusal(
              "the DOCTYPE's internal subset", "DOM has no way to give one to a DOMResult");
        }
        parent.insertBefore(
            owner
                .getImplementation()
                .createDocumentType(type.getName(), type.getPublicId(), type.getSystemId()),
            tree.getNextSibling());
      } else if (!(child instanceof DocumentType)
          && !(parent == owner && child instanceof Text space && space.getData().isBlank())) {
        parent.insertBefore(copy(child, owner), tree.getNextSibling());
      }
    }
  }

  /** Imports a subtree. DOM's own deep import would overflow the stack on a deep one. */
  private static Node copy(Node root, Document owner) {
    Deque<Node> copies = new ArrayDeque<>();
    for (Node node = root; ; node = node.getNextSibling()) {
      for (;
          node.getNodeType() == Node.ELEMENT_NODE && node.hasChildNodes();
          node = node.getFirstChild()) {
        copies.push(owner.importNode(node, false));
      }
      Node complete = owner.importNode(node, false);
      for (; !copies.isEmpty() && node.getNextSibling() == null; node = node.getParentNode()) {
        complete = copies.pop().appendChild(complete).getParentNode();
      }
      if (copies.isEmpty()) {
        return complete;
      }
      copies.getFirst().appendChild(complete);
    }
  }

  private void send(String document, boolean isFramed, SAXResult events)
      throws IOException, SAXException {
    ContentHandler handler = events.getHandler();
    if (!hasStarted) {
      hasStarted = true;
      handler.startDocument();
    }
    XMLReader reader = JdkParser.reader(true, document.length());
    reader.setContentHandler(new Unframer(handler, isFramed));
    Object lexical = events.getLexicalHandler() != null ? events.getLexicalHandler() : handler;
    if (lexical instanceof LexicalHandler) {
      reader.setProperty(ParentSetup.LEXICAL_HANDLER, lexical);
    }
    if (handler instanceof DeclHandler) {
      reader.setProperty(ParentSetup.DECLARATION_HANDLER, handler);
    }
    if (handler instanceof DTDHandler dtd) {
      reader.setDTDHandler(dtd);
    }
    reader.parse(source(document));
  }

  void end() throws IOException {
    try {
      if (hasStarted) {
        hasStarted = false;
        ((SAXResult) result).getHandler().endDocument();
      }
    } catch (SAXException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * Drops the start and end of each small document that is parsed, and the element that was only
   * wrapped around a fragment.
   */
  private static final class Unframer extends XMLFilterImpl {
    private final int floor;
    private int depth;

    Unframer(ContentHandler handler, boolean isFramed) {
      setContentHandler(handler);
      floor = isFramed ? 1 : 0;
    }

    @Override
    public void setDocumentLocator(Locator locator) {}

    @Override
    public void startDocument() {}

    @Override
    public void endDocument() {}

    @Override
    public void startElement(String uri, String localName, String qName, Attributes atts)
        throws SAXException {
      if (++depth > floor) {
        super.startElement(uri, localName, qName, atts);
      }
    }

    @Override
    public void endElement(String uri, String localName, String qName) throws SAXException {
      if (depth-- > floor) {
        super.endElement(uri, localName, qName);
      }
    }
  }
}
