package org.saxwriter.core;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.saxwriter.output.XmlChars;

/**
 * Writes a DOCTYPE and its internal subset. What comes out of the external subset or a parameter
 * entity is not copied, since the reference to it is.
 */
public final class Doctype {
  static final String ENTITY_NAME = "the entity name";

  final Entities entities = new Entities();

  private final Output output;
  private final String lineBreak;
  private final String indent;
  private boolean inSubset;

  /** How many entities are open. */
  private int entityDepth;

  Doctype(Output output, Format format) {
    this.output = output;
    lineBreak = format.indent().isPresent() ? format.lineSeparator().text() : "";
    indent = format.indent().orElse("");
  }

  /** Checks the start of a DOCTYPE, and returns what follows the keyword. */
  public static String head(
      CharRules rules, String name, @Nullable String publicId, @Nullable String systemId) {
    checkName(rules, name, "the DOCTYPE name");
    // HTML parsers report a public identifier alone, which XML has no syntax for.
    return name + externalId(rules, publicId, publicId != null && systemId == null ? "" : systemId);
  }

  void start(String head, boolean hasExternalSubset) throws IOException {
    output.literal("<!DOCTYPE ", head, "");
    if (hasExternalSubset) {
      entities.setIncomplete();
    }
  }

  void end() throws IOException {
    output.literal(inSubset ? lineBreak : "", inSubset ? "]" : "", ">");
  }

  /** Notes the start of an entity. A reference to a parameter entity is written. */
  public void startEntity(String name) throws IOException {
    if (name.startsWith("%")) {
      reference(name);
    }
    entityDepth += isDtdEntity(name) ? 1 : 0;
  }

  public void endEntity(String name) {
    entityDepth -= isDtdEntity(name) && entityDepth > 0 ? 1 : 0;
  }

  private static boolean isDtdEntity(String name) {
    return name.startsWith("%") || name.equals("[dtd]");
  }

  /** Writes a reference that the producer has not read, and so cannot vouch for. */
  void skippedEntity(String name) throws IOException {
    if (takesItems() && entities.isInternalParameter(name)) {
      throw new Refusal(
          "the skipped entity " + Refusal.quote(name),
          "an internal parameter entity is never skipped");
    }
    reference(name);
  }

  /** Writes a reference to a parameter entity, whose name starts with its percent sign. */
  private void reference(String name) throws IOException {
    if (startItem()) {
      output.rules().checkLiteral("%", "the parameter-entity reference");
      entityName(name);
      output.literal("", name, ";");
      entities.setIncomplete();
    }
  }

  public void element(String name, String model) throws IOException {
    if (startItem()) {
      checkName(output.rules(), name, Tag.ELEMENT_NAME);
      DeclarationSyntax.checkContentModel(model);
      output.rules().checkLiteral(model, "the content model");
      output.literal("<!ELEMENT ", name + ' ' + model, ">");
    }
  }

  public void attribute(
      String element, String name, String type, @Nullable String mode, @Nullable String value)
      throws IOException {
    if (!startItem()) {
      return;
    }
    checkName(output.rules(), element, Tag.ELEMENT_NAME);
    checkName(output.rules(), name, Tag.ATTRIBUTE_NAME);
    DeclarationSyntax.checkAttributeType(type);
    output.rules().checkLiteral(type, "the attribute type");
    boolean hasDefault = mode == null || mode.equals("#FIXED");
    if (hasDefault ? value == null : !"#IMPLIED".equals(mode) && !"#REQUIRED".equals(mode)) {
      throw new Refusal(
          "the declaration of the attribute " + Refusal.quote(name),
          "it needs #IMPLIED, #REQUIRED, or a value with or without #FIXED");
    }
    output.literal("<!ATTLIST ", element + ' ' + name + ' ' + type, mode == null ? "" : ' ' + mode);
    if (hasDefault && value != null) {
      output.buffer.put(" \"");
      output.escaper.write(value, Syntax.QUOTED);
      output.buffer.put('"');
    }
    output.buffer.put('>');
  }

  public void internalEntity(String name, String value) throws IOException {
    if (!startItem()) {
      return;
    }
    output.literal("<!ENTITY ", entityName(name), " \"");
    int from = 0;
    // A reference to a general entity is part of the value either way, and easier to read as it is.
    for (int at = value.indexOf('&'); at >= 0; at = value.indexOf('&', at + 1)) {
      if (startsReference(value, at)) {
        output.escaper.write(value.substring(from, at), Syntax.ENTITY_VALUE);
        output.buffer.put('&');
        from = at + 1;
      }
    }
    output.escaper.write(value.substring(from), Syntax.ENTITY_VALUE);
    output.buffer.put("\">");
    entities.declareInternal(name, value);
  }

  private static boolean startsReference(String value, int ampersand) {
    int end = ampersand + 1;
    while (end < value.length() && isPlainNameChar(value.charAt(end))) {
      end++;
    }
    return value.startsWith(";", end) && XmlChars.isNameStart(value.charAt(ampersand + 1));
  }

  private static boolean isPlainNameChar(char c) {
    return c < 0x80 && c != ':' && XmlChars.isNameChar(c);
  }

  /** Declares an external entity, which is unparsed if it has a notation. */
  public void externalEntity(
      String name, @Nullable String publicId, @Nullable String systemId, @Nullable String notation)
      throws IOException {
    if (!startItem()) {
      return;
    }
    if (systemId == null || (notation != null && name.startsWith("%"))) {
      throw new Refusal(
          "the entity " + Refusal.quote(name),
          systemId == null ? "it needs a system identifier" : "a parameter entity has no notation");
    }
    String id = externalId(output.rules(), publicId, systemId);
    String data = notation == null ? "" : " NDATA " + notationName(notation);
    output.literal("<!ENTITY ", entityName(name) + id + data, ">");
    entities.declareExternal(name, notation != null);
  }

  public void notation(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    if (startItem()) {
      if (publicId == null && systemId == null) {
        throw new Refusal("the notation " + Refusal.quote(name), "it needs an identifier");
      }
      output.literal(
          "<!NOTATION ", notationName(name) + externalId(output.rules(), publicId, systemId), ">");
    }
  }

  /** Whether what is reported now belongs to the internal subset itself. */
  boolean takesItems() {
    return entityDepth == 0;
  }

  /** Makes way for an item of the internal subset, unless what is reported now is not one. */
  boolean startItem() throws IOException {
    if (takesItems()) {
      if (!inSubset) {
        output.rules().checkLiteral("[]", "the internal subset's brackets");
        output.buffer.put(" [");
        inSubset = true;
      }
      output.buffer.put(lineBreak + indent);
    }
    return takesItems();
  }

  /** Returns the name as a declaration spells it. */
  private String entityName(String name) {
    boolean parameter = name.startsWith("%");
    Name checked = Name.withoutColon(parameter ? name.substring(1) : name, ENTITY_NAME);
    output.rules().checkLiteral(name, ENTITY_NAME);
    return parameter ? "% " + checked.text : name;
  }

  private String notationName(String name) {
    output.rules().checkName(Name.withoutColon(name, "the notation name"), "the notation name");
    return name;
  }

  private static void checkName(CharRules rules, String name, String construct) {
    XmlChars.checkName(name, construct);
    rules.checkLiteral(name, construct);
  }

  private static String externalId(
      CharRules rules, @Nullable String publicId, @Nullable String systemId) {
    String system = systemId == null ? "" : ' ' + systemLiteral(rules, systemId);
    if (publicId == null) {
      return systemId == null ? "" : " SYSTEM" + system;
    }
    for (int c : publicId.codePoints().toArray()) {
      if (!XmlChars.isPubidChar(c)) {
        throw new Refusal(
            "the public identifier " + Refusal.quote(publicId),
            "it cannot contain " + Refusal.codePoint(c));
      }
    }
    rules.checkLiteral(publicId, "the public identifier");
    return " PUBLIC \"" + publicId + '"' + system;
  }

  private static String systemLiteral(CharRules rules, String systemId) {
    rules.checkLiteral(systemId, "the system identifier");
    if (systemId.contains("\"") && systemId.contains("'")) {
      throw new Refusal(
          "the system identifier " + Refusal.quote(systemId),
          "it cannot contain both kinds of quote");
    }
    char quote = systemId.contains("\"") ? '\'' : '"';
    return quote + systemId + quote;
  }
}
