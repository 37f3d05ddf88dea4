package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.w3c.dom.Document;
import org.w3c.dom.Node;

/**
 * Compares an edited tree with the one that its saved text reads back as, white space between
 * elements aside.
 */
final class ReadBack {
  /**
   * Has no URI if it was made by its name alone, and so is in whichever namespace the file
   * declares.
   */
  private record Item(String what, String value, @Nullable String uri) {
    static Item of(String kind, Node node) {
      return new Item(
          kind + ' ' + Refusal.quote(TagText.localName(node.getNodeName())),
          orEmpty(node.getNodeValue()),
          node.getLocalName() == null ? null : orEmpty(node.getNamespaceURI()));
    }
  }

  private static final Comparator<Item> ORDER =
      Comparator.comparing(Item::what)
          .thenComparing(Item::value)
          .thenComparing(item -> orEmpty(item.uri));

  private final List<Item> items = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();

  private ReadBack(Document document) {
    Node node = document.getFirstChild();
    while (node != null) {
      enter(node);
      Node next = node.getFirstChild();
      for (; next == null && node != null; node = node.getParentNode()) {
        if (node.getNodeType() == Node.ELEMENT_NODE) {
          add(new Item("an end tag", "", null));
        }
        next = node.getNextSibling();
      }
      node = next;
    }
    add(new Item("the end of the document", "", null));
  }

  static void check(Document edited, Document read) {
    Iterator<Item> found = new ReadBack(read).items.iterator();
    for (Item wanted : new ReadBack(edited).items) {
      Item item = found.next();
      if (!wanted.what.equals(item.what)
          || !wanted.value.equals(item.value)
          || (wanted.uri != null && !wanted.uri.equals(item.uri))) {
        throw new InvalidXMLException(
            "Cannot save "
                + wanted.what
                + ", which would be read back otherwise: "
                + Refusal.quote(wanted.value)
                + " as "
                + Refusal.quote(item.value));
      }
    }
  }

  private void enter(Node node) {
    switch (node.getNodeType()) {
      case Node.TEXT_NODE, Node.CDATA_SECTION_NODE -> text.append(orEmpty(node.getNodeValue()));
      case Node.ENTITY_REFERENCE_NODE -> {}
      case Node.ELEMENT_NODE -> {
        add(Item.of("the element", node));
        Origin.Attribute.of(node).stream()
            .filter(
                attribute ->
                    attribute.isSpecified() && TagText.declaredPrefix(attribute.name()) == null)
            .map(attribute -> Item.of("the attribute", attribute.node()))
            .sorted(ORDER)
            .forEach(items::add);
      }
      default -> add(Item.of("the node", node));
    }
  }

  private void add(Item item) {
    if (!XmlChars.isBlank(text)) {
      items.add(new Item("the text", text.toString(), null));
    }
    text.setLength(0);
    items.add(item);
  }
}
