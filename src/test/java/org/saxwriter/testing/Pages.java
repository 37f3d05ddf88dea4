package org.saxwriter.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.TextNode;

/** Compares pages from different writers as a browser reads them. */
public final class Pages {
  private Pages() {}

  /**
   * Each element with its depth and attributes, each comment, and each text. Indentation is left
   * out: white space is collapsed and trimmed, except in {@code pre}. So are {@code xmlns}
   * attributes and the {@code meta} that names the encoding.
   */
  public static List<String> markup(String page) {
    List<String> items = new ArrayList<>();
    Jsoup.parse(page)
        .traverse(
            (node, depth) -> {
              if (node instanceof org.jsoup.nodes.Element element
                  && !element.attr("http-equiv").equalsIgnoreCase("content-type")) {
                Map<String, String> attributes = new TreeMap<>();
                element
                    .attributes()
                    .forEach(each -> attributes.put(each.getKey(), each.getValue()));
                attributes.keySet().removeIf(key -> key.startsWith("xmlns"));
                items.add(depth + " " + element.normalName() + attributes);
              } else if (node instanceof TextNode text && !text.isBlank()) {
                items.add(node.parentNameIs("pre") ? text.getWholeText() : text.text().strip());
              } else if (node instanceof DataNode code) {
                items.add(code.getWholeData().replace("\r\n", "\n").strip());
              } else if (node instanceof Comment comment && !comment.isXmlDeclaration()) {
                items.add("<!--" + comment.getData());
              }
            });
    return items;
  }
}
