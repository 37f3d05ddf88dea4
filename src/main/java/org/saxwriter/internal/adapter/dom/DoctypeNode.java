package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.adapter.dom.Nodes.ask;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.w3c.dom.DocumentType;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Turns a tree's DOCTYPE into events. No other node differs as much from one DOM to the next. */
final class DoctypeNode {
  /** JTidy gives the identifiers as part of the name. They are groups 3 and 5. */
  private static final Pattern WHOLE_HEAD =
      Pattern.compile(
          "(?is)(\\S+)\\s+(?:PUBLIC\\s*(['\"])(.*?)\\2|SYSTEM)\\s*(?:(['\"])(.*?)\\4\\s*)?");

  private DoctypeNode() {}

  static void send(DocumentType doctype, FullHandler out) throws SAXException {
    String name = orEmpty(doctype.getName());
    String publicId = ask(doctype, DocumentType::getPublicId);
    String systemId = ask(doctype, DocumentType::getSystemId);
    Matcher head = WHOLE_HEAD.matcher(name);
    if (head.matches()) {
      out.startDTD(head.group(1), head.group(3), head.group(5));
    } else if (orEmpty(publicId).isEmpty() && orEmpty(systemId).isEmpty()) {
      // HTML parsers give an identifier that is missing as an empty one.
      out.startDTD(name, null, null);
    } else {
      boolean missing = "".equals(publicId) && name.equalsIgnoreCase("html");
      out.startDTD(name, missing ? null : publicId, systemId);
    }
    String subset = orEmpty(ask(doctype, DocumentType::getInternalSubset));
    // dom4j returns the DOCTYPE's name when it is asked for the internal subset.
    if (!subset.isEmpty() && !subset.equals(name)) {
      boolean xml11 = Nodes.isXml11(ask(doctype, Node::getOwnerDocument));
      InternalSubset.send(XercesSubset.mend(doctype, subset), xml11, out);
    }
    out.endDTD();
  }
}
