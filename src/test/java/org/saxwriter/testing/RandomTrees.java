package org.saxwriter.testing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.saxwriter.testing.Tree.Kind;

/** Makes legal trees, full of what writers get wrong. */
public final class RandomTrees {
  private static final List<String> PIECES =
      List.of(
          "a",
          "word",
          " ",
          "  ",
          "\n",
          "\r",
          "\r\n",
          "\t",
          "<",
          ">",
          "&",
          "\"",
          "'",
          "]",
          "]]>",
          "&amp;",
          "é",
          "€",
          "¥",
          "\\",
          "~",
          "日本",
          "\u0085",
          "\u2028",
          "😀",
          "\uFFFD",
          "x".repeat(40));
  private static final List<String> SPACES = List.of(" ", "\n", "\n  ", "\n\t\n", "\t", "\r\n");
  private static final List<String> URIS = List.of("", "", "urn:a", "urn:b", "urn:c&\"é");
  private static final List<String> PREFIXES = List.of("", "", "p", "q", "_NS1");

  private final Random random;

  public RandomTrees(Random random) {
    this.random = random;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public String text() {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(random.nextInt(20) == 0 ? 400 : 5); i >= 0; i--) {
      text.append(pick(PIECES));
    }
    return text.toString();
  }

  /** A tree whose prefixes may be missing, undeclared, or declared for something else. */
  public Tree namespaced(int depth) {
    String uri = pick(URIS);
    Tree element = Tree.element(name(uri, pick(List.of("a", "b", "a-rather-long-element-name"))));
    for (String prefix : List.of("", "p", "_NS1")) {
      if (random.nextInt(6) == 0 && !(prefix.isEmpty() && uri.isEmpty())) {
        element =
            element.with(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, pick(URIS.subList(2, 5)));
      }
    }
    Set<String> used = new HashSet<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      String namespace = pick(URIS);
      String local = pick(List.of("x", "y"));
      if (used.add(namespace + local)) {
        element = element.with(name(namespace, local), text());
      }
    }
    List<Tree> children = new ArrayList<>();
    for (int i = depth == 0 ? 0 : random.nextInt(5); i > 0; i--) {
      children.add(random.nextBoolean() ? namespaced(depth - 1) : other());
    }
    return element.withChildren(children);
  }

  /** Declarations that give the elements of {@link #namespaced} attributes and namespaces. */
  public String attributeDefaults() {
    StringBuilder subset = new StringBuilder();
    for (int i = random.nextInt(4); i >= 0; i--) {
      subset.append(
          String.format(
              "<!ATTLIST %s %s CDATA '%s'>",
              pick(List.of("a", "b", "p:a", "q:a", "p:b")),
              pick(List.of("x", "p:x", "q:x", "p:y", "xmlns", "xmlns:p", "xmlns:q", "xmlns:z")),
              pick(List.of("urn:a", "urn:b", "urn:d"))));
    }
    return subset.toString();
  }

  private String name(String uri, String local) {
    String prefix = pick(PREFIXES);
    return uri.isEmpty() ? local : "{" + uri + "}" + (prefix.isEmpty() ? "" : prefix + ":") + local;
  }

  private Tree other() {
    return switch (random.nextInt(8)) {
      case 0 -> Tree.leaf(Kind.CDATA, text());
      case 1 -> Tree.leaf(Kind.COMMENT, " a <note> - \n");
      case 2 -> Tree.leaf(Kind.INSTRUCTION, pick(List.of("", "a='?' >")));
      case 3, 4 -> Tree.text(pick(SPACES));
      default -> Tree.text(text());
    };
  }

  /** A tree that is mostly data, with white space and some late text. No two texts are adjacent. */
  public Tree forLayout(int depth) {
    List<Tree> children = new ArrayList<>();
    for (int i = depth == 0 ? 0 : random.nextInt(6); i >= 0; i--) {
      if (random.nextBoolean()) {
        children.add(Tree.text(random.nextInt(12) == 0 ? text() : pick(SPACES)));
      }
      if (i > 0) {
        Tree other = other();
        children.add(
            random.nextInt(4) > 0 || other.kind() == Kind.TEXT ? forLayout(depth - 1) : other);
      }
    }
    Tree element =
        Tree.element(pick(List.of("a", "b", "c", "d", "e", "f", "g", "pre")))
            .withChildren(children);
    return switch (random.nextInt(16)) {
      case 0 -> element.with("{http://www.w3.org/XML/1998/namespace}xml:space", "preserve");
      case 1, 2 -> element.with("k", text(), "l", "2");
      default -> element;
    };
  }
}
