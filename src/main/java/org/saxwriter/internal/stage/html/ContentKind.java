package org.saxwriter.internal.stage.html;

import org.saxwriter.internal.xml.Name;

/** How an HTML5 parser reads what an element holds. It goes by names, and not by namespaces. */
enum ContentKind {
  HTML,
  VOID,
  RAW_TEXT,
  TEXT_ONLY,
  /** In HTML 4, an element of another namespace, which is written as XML. */
  ISLAND,
  SVG,
  MATHML,
  /** An element of SVG or MathML that holds HTML. */
  FOREIGN_HTML,
  /** MathML's elements for text, which hold HTML but for two elements. */
  MATHML_TEXT,
  /** MathML's annotation-xml, unless its encoding says that it holds HTML. */
  ANNOTATION;

  /** The content of the top level, where a fragment may be part of a drawing or a formula. */
  static ContentKind around(String uri) {
    return uri.equals(Vocabulary.SVG) ? SVG : uri.equals(Vocabulary.MATHML) ? MATHML : HTML;
  }

  /** Whether the element may have an empty-element tag. */
  boolean mayCloseItself() {
    return compareTo(ISLAND) >= 0;
  }

  boolean isForeign() {
    return compareTo(SVG) >= 0;
  }

  /**
   * The kind of content of a child element. The traits are those from {@link Vocabulary#traits}.
   */
  ContentKind ofChild(Name name, int traits) {
    if (this != HTML && (traits & Vocabulary.LEAVES_FOREIGN) == 0) {
      String key = Vocabulary.key(name);
      if (this == SVG || (this == ANNOTATION && key.equals("svg"))) {
        return ofSvg(key);
      }
      if (this == MATHML
          || this == ANNOTATION
          || (this == MATHML_TEXT && (key.equals("mglyph") || key.equals("malignmark")))) {
        return ofMathml(key);
      }
    }
    if ((traits & Vocabulary.SPECIAL) != 0) {
      String key = Vocabulary.key(name);
      return key.equals("svg") ? SVG : key.equals("math") ? MATHML : HTML;
    }
    if ((traits & Vocabulary.VOID) != 0) {
      return VOID;
    }
    if ((traits & Vocabulary.RAW_TEXT) != 0) {
      return RAW_TEXT;
    }
    return (traits & Vocabulary.TEXT_ONLY) != 0 ? TEXT_ONLY : HTML;
  }

  private static ContentKind ofSvg(String key) {
    return switch (key) {
      case "foreignobject", "desc", "title" -> FOREIGN_HTML;
      default -> SVG;
    };
  }

  private static ContentKind ofMathml(String key) {
    return switch (key) {
      case "mi", "mo", "mn", "ms", "mtext" -> MATHML_TEXT;
      case "annotation-xml" -> ANNOTATION;
      default -> MATHML;
    };
  }

  /** Whether an attribute makes an annotation-xml hold HTML. */
  static boolean namesHtml(Name attribute, String value) {
    return attribute.text.equalsIgnoreCase("encoding")
        && (value.equalsIgnoreCase("text/html") || value.equalsIgnoreCase("application/xhtml+xml"));
  }
}
