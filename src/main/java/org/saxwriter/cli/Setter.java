package org.saxwriter.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.NamespaceContext;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.EditedFile;
import org.saxwriter.internal.edit.source.FileFailure;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;

/** Carries out {@code --set}. */
final class Setter implements NamespaceContext {
  /** Stands for the root's default namespace in a rewritten expression. */
  private static final String DEFAULT = "_default";

  private static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{N}_.\\u00B7-]*+";

  /** Its groups are a name, and what makes that a function, an axis or a prefix. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "'[^']*'|\"[^\"]*\"|(" + NAME + ")(\\s*\\(|\\s*::|:(?:\\*|" + NAME + "))?|\\d+|\\S");

  private final Element root;

  private Setter(Element root) {
    this.root = root;
  }

  /** Takes expressions and values in turn, and returns the changed file. */
  static InputStream apply(List<String> settings, String file, InputStream in) throws FileFailure {
    try {
      EditedFile edited = new EditedFile(in.readAllBytes(), file);
      Setter setter = new Setter(edited.document().getDocumentElement());
      for (int i = 0; i < settings.size(); i += 2) {
        setter.set(settings.get(i), settings.get(i + 1));
      }
      return new ByteArrayInputStream(edited.bytes());
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    } catch (SAXException | Refusal e) {
      throw new FileFailure(file, String.valueOf(e.getMessage()));
    }
  }

  private void set(String path, String value) {
    NodeList found;
    try {
      XPath xpath = XPathFactory.newDefaultInstance().newXPath();
      xpath.setNamespaceContext(this);
      found =
          (NodeList)
              xpath.evaluate(withDefault(path), root.getOwnerDocument(), XPathConstants.NODESET);
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(
          "--set cannot select nodes by " + path + ": " + XsltMessages.cause(e).getMessage(), e);
    }
    if (found.getLength() == 0) {
      throw new IllegalArgumentException("Nothing matches " + path);
    }
    for (Node node : IntStream.range(0, found.getLength()).mapToObj(found::item).toList()) {
      set(node, value, path);
    }
  }

  private static void set(Node node, String value, String path) {
    if (node.getNodeValue() != null) {
      // XPath takes adjacent text and CDATA sections for one node.
      while (node instanceof Text && node.getNextSibling() instanceof Text rest) {
        node.getParentNode().removeChild(rest);
      }
      node.setNodeValue(value);
      return;
    }
    List<Node> children = Children.of(node);
    if (children.stream().anyMatch(Element.class::isInstance)) {
      throw new IllegalArgumentException(
          path + " matches " + node.getNodeName() + ", which holds elements and so is no leaf");
    }
    // Comments stay, and so does a CDATA section's form.
    List<Node> texts = children.stream().filter(Text.class::isInstance).toList();
    Node kept =
        texts.stream()
            .filter(text -> !text.getNodeValue().isBlank())
            .findFirst()
            .orElse(texts.isEmpty() ? null : texts.get(0));
    texts.stream().filter(text -> !text.equals(kept)).forEach(node::removeChild);
    if (kept != null) {
      kept.setNodeValue(value);
    } else if (!value.isEmpty()) {
      node.appendChild(node.getOwnerDocument().createTextNode(value));
    }
  }

  /** Lets each element name without a prefix match in the root's default namespace too. */
  private String withDefault(String path) {
    if (root.lookupNamespaceURI(null) == null) {
      return path;
    }
    StringBuilder changed = new StringBuilder();
    Matcher token = TOKEN.matcher(path);
    String previous = "";
    // After an operand, XPath takes a name or a star for an operator.
    boolean afterOperand = false;
    while (token.find()) {
      String text = token.group();
      boolean isElement =
          token.group(1) != null
              && token.group(2) == null
              && !afterOperand
              && !previous.matches("[@$]|(attribute|namespace)\\s*::");
      token.appendReplacement(
          changed, isElement ? "*[self::$0 or self::" + DEFAULT + ":$0]" : "$0");
      boolean isOperator = afterOperand && (token.group(1) != null || text.equals("*"));
      afterOperand = !isOperator && !text.matches("[@$\\[,/|+=!<>-]|[^'\"]*(\\(|::)");
      previous = text;
    }
    return token.appendTail(changed).toString();
  }

  @Override
  public String getNamespaceURI(String prefix) {
    String uri =
        prefix.equals("xml")
            ? XMLConstants.XML_NS_URI
            : root.lookupNamespaceURI(prefix.equals(DEFAULT) ? null : prefix);
    if (uri == null) {
      throw new IllegalArgumentException(
          "--set has the prefix " + prefix + ", which the root does not declare");
    }
    return uri;
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    return root.lookupPrefix(uri);
  }

  @Override
  public Iterator<String> getPrefixes(String uri) {
    return Stream.ofNullable(getPrefix(uri)).iterator();
  }
}
