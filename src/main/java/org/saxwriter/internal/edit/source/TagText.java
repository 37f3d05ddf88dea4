package org.saxwriter.internal.edit.source;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A start tag as it is spelled, taken apart so that it can be changed. The XML declaration has the
 * same form.
 */
public final class TagText {
  /**
   * An attribute or a namespace declaration.
   *
   * @param space what stands ahead of it
   * @param sign the equals sign, with any space around it
   * @param value what stands between the quotes, references included
   */
  public record Attribute(String space, String name, String sign, char quote, String value) {
    public Attribute after(String other) {
      return new Attribute(other, name, sign, quote, value);
    }

    public Attribute with(String otherName, String otherValue) {
      return new Attribute(space, otherName, sign, quote, otherValue);
    }
  }

  public final List<Attribute> attributes = new ArrayList<>();
  public String name;

  /** The space ahead of the bracket. */
  public String space;

  /** The bracket, with any slash. */
  public String bracket;

  public TagText(String tag) {
    int at = 1;
    while (!Piece.isSpace(tag.charAt(at)) && tag.charAt(at) != '/' && tag.charAt(at) != '>') {
      at++;
    }
    name = tag.substring(1, at);
    for (int sign = tag.indexOf('=', at); sign >= 0; sign = tag.indexOf('=', at)) {
      int nameStart = skipSpace(tag, at);
      int nameEnd = sign;
      while (Piece.isSpace(tag.charAt(nameEnd - 1))) {
        nameEnd--;
      }
      int open = skipSpace(tag, sign + 1);
      int close = tag.indexOf(tag.charAt(open), open + 1);
      attributes.add(
          new Attribute(
              tag.substring(at, nameStart),
              tag.substring(nameStart, nameEnd),
              tag.substring(nameEnd, open),
              tag.charAt(open),
              tag.substring(open + 1, close)));
      at = close + 1;
    }
    space = tag.substring(at, skipSpace(tag, at));
    bracket = tag.substring(at + space.length());
  }

  private static int skipSpace(String tag, int from) {
    int at = from;
    while (Piece.isSpace(tag.charAt(at))) {
      at++;
    }
    return at;
  }

  public static boolean isEmptyTag(String tag) {
    return tag.endsWith("/>");
  }

  /** Whether a text starts with an XML declaration. */
  public static boolean startsWithXmlDeclaration(String text) {
    return text.startsWith("<?xml") && Piece.isSpace(text.charAt("<?xml".length()));
  }

  /** An end tag under another name. */
  public static String renameEnd(String endTag, String name) {
    return "</"
        + name
        + endTag.substring(endTag.substring(0, endTag.length() - 1).stripTrailing().length());
  }

  public @Nullable String value(String attribute) {
    return attributes.stream()
        .filter(a -> a.name.equals(attribute))
        .map(Attribute::value)
        .findFirst()
        .orElse(null);
  }

  /** Adds an attribute at the end, in the style of the one before it, or else with this quote. */
  public void add(String attribute, char quote, Function<Character, String> value) {
    Attribute model =
        attributes.isEmpty()
            ? new Attribute(" ", "", "=", quote, "")
            : attributes.get(attributes.size() - 1);
    attributes.add(model.with(attribute, value.apply(model.quote)));
  }

  /** Sets the encoding or standalone of an XML declaration. */
  public void setInXmlDeclaration(String attribute, String value) {
    if (value(attribute) == null) {
      int index = attribute.equals("encoding") ? 1 : attributes.size();
      attributes.add(index, attributes.get(index - 1).with(attribute, value));
    }
    attributes.replaceAll(a -> a.name.equals(attribute) ? a.with(attribute, value) : a);
  }

  /** Changes the bracket and the space ahead of it, unless that space breaks a line. */
  public void endWith(String otherSpace, String otherBracket) {
    space = Piece.hasBreak(space) ? space : otherSpace;
    bracket = otherBracket;
  }

  @Override
  public String toString() {
    StringBuilder tag = new StringBuilder("<").append(name);
    attributes.forEach(a -> tag.append(a.space + a.name + a.sign + a.quote + a.value + a.quote));
    return tag.append(space).append(bracket).toString();
  }
}
