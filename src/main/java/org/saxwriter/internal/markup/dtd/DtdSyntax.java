package org.saxwriter.internal.markup.dtd;

import java.util.Set;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;

/** Checks the parts of markup declarations that SAX passes as unparsed strings. */
final class DtdSyntax {
  private static final Set<String> TYPES =
      Set.of("CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS");

  /** The separator of a group that has one item so far. */
  private static final char UNDECIDED = ' ';

  private final String text;
  private int at;

  private DtdSyntax(String text) {
    this.text = text;
  }

  static void checkContentModel(String model) {
    DtdSyntax reader = new DtdSyntax(model);
    if (!model.equals("EMPTY") && !model.equals("ANY") && !(reader.model() && reader.atEnd())) {
      throw new Refusal(
          "the content model " + Refusal.quote(model), "it does not match XML's contentspec");
    }
  }

  static void checkAttributeType(String type) {
    DtdSyntax reader = new DtdSyntax(type);
    if (!TYPES.contains(type) && !(reader.enumeration() && reader.atEnd())) {
      throw new Refusal(
          "the attribute type " + Refusal.quote(type), "it does not match XML's AttType");
    }
  }

  private boolean enumeration() {
    boolean notation = take("NOTATION ");
    return takeAfterSpace("(") && token(notation) && restOfChoice(notation);
  }

  private boolean model() {
    return take("(") && (takeAfterSpace("#PCDATA") ? mixed() : children());
  }

  /** Mixed content that names elements must end in a star. */
  private boolean mixed() {
    return restOfChoice(true) && (take("*") || !text.contains("|"));
  }

  /** Reads the alternatives after the first, and the closing parenthesis. */
  private boolean restOfChoice(boolean ofNames) {
    while (takeAfterSpace("|")) {
      if (!token(ofNames)) {
        return false;
      }
    }
    return takeAfterSpace(")");
  }

  /** Reads nested groups without recursion: the stack holds each open group's separator. */
  private boolean children() {
    StringBuilder groups = new StringBuilder().append(UNDECIDED);
    while (true) {
      while (takeAfterSpace("(")) {
        groups.append(UNDECIDED);
      }
      if (!token(true)) {
        return false;
      }
      skipOccurrence();
      while (takeAfterSpace(")")) {
        skipOccurrence();
        groups.setLength(groups.length() - 1);
        if (groups.isEmpty()) {
          return true;
        }
      }
      char separator = take("|") ? '|' : take(",") ? ',' : UNDECIDED;
      char earlier = groups.charAt(groups.length() - 1);
      if (separator == UNDECIDED || (earlier != UNDECIDED && earlier != separator)) {
        return false;
      }
      groups.setCharAt(groups.length() - 1, separator);
    }
  }

  private void skipOccurrence() {
    if (!atEnd() && "?*+".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  /** Reads a Name, or any Nmtoken. */
  private boolean token(boolean name) {
    skipSpace();
    int start = at;
    while (!atEnd() && XmlChars.isNameChar(text.codePointAt(at))) {
      at += Character.charCount(text.codePointAt(at));
    }
    return at > start && (!name || XmlChars.isNameStart(text.codePointAt(start)));
  }

  private boolean takeAfterSpace(String expected) {
    skipSpace();
    return take(expected);
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  private void skipSpace() {
    while (!atEnd() && XmlChars.isSpace(text.charAt(at))) {
      at++;
    }
  }

  private boolean atEnd() {
    return at == text.length();
  }
}
