package org.saxwriter.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.NamespaceContext;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.adapter.dom.Nodes;
import org.saxwriter.internal.edit.EditedFile;
import org.saxwriter.internal.edit.UnreadReferences;
import org.saxwriter.internal.input.FileFailure;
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

  /** Skips string literals, and finds a child step such as {@code item[last()]}. */
  private static final Pattern LAST_CHILD =
      Pattern.compile(
          "'[^']*'|\"[^\"]*\"|(?<=^|[/(\\[|])((?:"
              + NAME
              + ":)?(?:"
              + NAME
              + "|\\*))"
              + "\\[\\s*(?:position\\(\\)\\s*=\\s*)?last\\(\\)\\s*]");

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
    List<Node> moved = new ArrayList<>();
    try {
      XPath xpath = newXPath();
      xpath.setNamespaceContext(this);
      String rewritten = withoutLast(withDefault(path, moved));
      found = (NodeList) xpath.evaluate(rewritten, root.getOwnerDocument(), XPathConstants.NODESET);
    } catch (XPathExpressionException e) {
      throw new IllegalArgumentException(
          "--set cannot select nodes by " + path + ": " + Messages.cause(e).getMessage(), e);
    } finally {
      moved.forEach(element -> rename(element, null));
    }
    if (found.getLength() == 0) {
      throw new IllegalArgumentException("Nothing matches " + path);
    }
    for (Node node : Nodes.toList(found)) {
      set(node, value, path);
    }
  }

  private static void set(Node node, String value, String path) {
    UnreadReferences.checkSettable(node);
    List<Node> children = Children.of(node);
    List<Node> texts = children.stream().filter(Text.class::isInstance).toList();
    texts.forEach(UnreadReferences::checkSettable);
    if (node.getNodeValue() != null) {
      // XPath takes adjacent text and CDATA sections for one node.
      while (node instanceof Text && node.getNextSibling() instanceof Text rest) {
        node.getParentNode().removeChild(rest);
      }
      node.setNodeValue(value);
      return;
    }
    if (children.stream().anyMatch(Element.class::isInstance)) {
      throw new IllegalArgumentException(
          path + " matches " + node.getNodeName() + ", which holds elements and so is no leaf");
    }
    // Comments stay, and so does a CDATA section's form.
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

  /**
   * JDK 17 takes XPath's limits only from system properties, which it reads when a factory is made.
   */
  private static XPath newXPath() {
    List<String> unset =
        Stylesheet.LIMITS.keySet().stream()
            .filter(name -> System.getProperty(name) == null)
            .toList();
    unset.forEach(name -> System.setProperty(name, Stylesheet.LIMITS.get(name)));
    try {
      return XPathFactory.newDefaultInstance().newXPath();
    } finally {
      unset.forEach(System::clearProperty);
    }
  }

  /**
   * Turns {@code item[last()]} into a test for a following item. For {@code last()}, the JDK counts
   * all the siblings again at each one.
   */
  private static String withoutLast(String path) {
    return LAST_CHILD
        .matcher(path)
        .replaceAll(step -> step.group(1) == null ? "$0" : "$1[not(following-sibling::$1)]");
  }

  private void rename(Node element, @Nullable String uri) {
    root.getOwnerDocument().renameNode(element, uri, element.getLocalName());
  }

  /**
   * Lets each element name without a prefix match in the root's default namespace too. A test for
   * either namespace would be slow. So where the file has the name in both, those in none are put
   * into the default one, and added to {@code moved} for the caller to take out again.
   */
  private String withDefault(String path, List<Node> moved) {
    String uri = root.lookupNamespaceURI(null);
    if (uri == null) {
      return path;
    }
    Set<String> inDefault = new HashSet<>();
    Map<String, List<Node>> inNone = new HashMap<>();
    for (Node node = root; node != null; node = Children.following(node)) {
      if (node instanceof Element && node.getNamespaceURI() == null) {
        inNone.computeIfAbsent(node.getNodeName(), unused -> new ArrayList<>()).add(node);
      } else if (uri.equals(node.getNamespaceURI())) {
        inDefault.add(node.getLocalName());
      }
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
      boolean getsPrefix = isElement && inDefault.contains(text);
      token.appendReplacement(changed, getsPrefix ? DEFAULT + ":$0" : "$0");
      if (getsPrefix) {
        moved.addAll(requireNonNullElse(inNone.remove(text), List.of()));
      }
      boolean isOperator = afterOperand && (token.group(1) != null || text.equals("*"));
      afterOperand = !isOperator && !text.matches("[@$\\[,/|+=!<>-]|[^'\"]*(\\(|::)");
      previous = text;
    }
    moved.forEach(element -> rename(element, uri));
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
