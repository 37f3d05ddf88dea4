package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.adapter.dom.InternalSubset.withReferences;

import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.DocumentType;
import org.w3c.dom.NamedNodeMap;

/**
 * Repairs the text of an internal subset from Xerces, or from the JDK's copy of it. They rebuild
 * that text from the declarations, one to a line, and do not escape or quote the literals properly.
 */
final class XercesSubset {
  /** The start of a declaration with a literal, or a node in which such a start means nothing. */
  private static final Pattern PART =
      Pattern.compile(
          "(?s)<!--.*?-->|<\\?.*?\\?>"
              // An entity's value: groups 1 to 3. After a reference it may hold both quotes.
              + "|(<!ENTITY (?:% )?\\S+ )"
              + "(?:'([^']*)'|\"([^\"]*|(?![^\"%]*\"\\s*>).*?)\")(?=>\n)"
              // An attribute, and its default: 4 and 5.
              + "|(<!ATTLIST [^'\">]*)(?:'([^']*)')?(?=>\n)"
              // A public and a system identifier: 6 to 8.
              + "|(<!(?:ENTITY|NOTATION) (?:% )?\\S+ )(?:PUBLIC '([^\"<>]*?)'|SYSTEM)"
              + "(?: '([^\n]*?)')?(?=(?: NDATA \\S+)?>\n)"
              + "|\"[^\"]*\"|'[^']*'");

  private static final Pattern PARAMETER_REFERENCE = Pattern.compile("%[^%;\\s]+;");

  /** What a parser would change in a literal, or refuse there. */
  private static final String FRAGILE = "\\x01-\\x08\\x0B-\\x1F\\x7F-\\x9F\\u2028";

  private static final Pattern IN_VALUE = Pattern.compile("[\"" + FRAGILE + "]");
  private static final Pattern IN_DEFAULT = Pattern.compile("&(?!apos;)|[<\t\n" + FRAGILE + "]");

  private XercesSubset() {}

  /** Returns the text of a subset as it was meant, if Xerces has made it. */
  static String mend(DocumentType doctype, String subset) {
    if (!doctype.getClass().getName().contains("xerces")) {
      return subset;
    }
    return PART.matcher(subset).replaceAll(part -> Matcher.quoteReplacement(mend(doctype, part)));
  }

  private static String mend(DocumentType doctype, MatchResult part) {
    if (part.group(1) != null) {
      String literal = part.group(2) != null ? part.group(2) : part.group(3);
      // In a value from an external entity, Xerces keeps each parameter-entity reference and also
      // adds its text.
      String value = PARAMETER_REFERENCE.matcher(literal).replaceAll("");
      return part.group(1) + '"' + withReferences(value, IN_VALUE) + '"';
    }
    if (part.group(4) != null) {
      String value =
          part.group(5) == null ? "" : "'" + withReferences(part.group(5), IN_DEFAULT) + "'";
      return withNotations(part.group(4), doctype.getNotations()) + value;
    }
    if (part.group(6) != null) {
      String keyword = part.group(7) == null ? "SYSTEM" : "PUBLIC" + quoted(part.group(7));
      return part.group(6) + keyword + (part.group(8) == null ? "" : quoted(part.group(8)));
    }
    return part.group();
  }

  private static String quoted(String identifier) {
    return identifier.contains("'") ? " \"" + identifier + '"' : " '" + identifier + "'";
  }

  /** Xerces forgets which notations an attribute allows, so the nearest is to allow them all. */
  private static String withNotations(String declaration, NamedNodeMap notations) {
    if (!declaration.contains(" NOTATION")) {
      return declaration;
    }
    StringJoiner names = new StringJoiner("|", " (", ")").setEmptyValue(" (undeclared)");
    for (int i = 0; i < notations.getLength(); i++) {
      names.add(notations.item(i).getNodeName());
    }
    return declaration.replaceFirst("^(\\S+ \\S+ \\S+ NOTATION)(?! \\()", "$1" + names);
  }
}
