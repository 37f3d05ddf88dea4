package org.saxwriter.internal.markup.dtd;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.namespaces.AttributeDefaults;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Arguments;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Locator;

/**
 * Writes a DOCTYPE and its internal subset. What comes out of the external subset or a parameter
 * entity is not copied, since the reference to it is.
 */
public final class Doctype {
  /** Something that a producer reports inside a DOCTYPE, other than a comment or an instruction. */
  public interface Item {
    void writeTo(Doctype doctype) throws IOException;
  }

  /**
   * The ampersand of a reference to a general entity. In an entity's value it means the same
   * escaped or not, and is easier to read without the escape.
   */
  private static final Pattern REFERENCE_START = Pattern.compile("&(?=[A-Za-z_][\\w.-]*;)");

  private final Entities entities = new Entities();
  private final AttributeDefaults defaults = new AttributeDefaults();

  private final Buffer buffer;
  private final Escaper escaper;
  private final String lineBreak;
  private final String indent;
  private final Escaping valueEscaping;

  /** Refuses a part of the DOCTYPE that the output method cannot have. */
  private final Consumer<String> methodCheck;

  private boolean inSubset;

  /** How many entities are open. */
  private int entityDepth;

  /** Tells which file the producer is reading, if the DOCTYPE has an external subset. */
  private @Nullable Locator locator;

  private @Nullable String documentId;

  public Doctype(
      Buffer buffer,
      Escaper escaper,
      Format format,
      Escaping valueEscaping,
      Consumer<String> methodCheck) {
    this.valueEscaping = valueEscaping;
    this.methodCheck = methodCheck;
    this.buffer = buffer;
    this.escaper = escaper;
    boolean breaksLines =
        format.outerLineBreaks() && (format.indent().isPresent() || format.linesKept());
    lineBreak = breaksLines ? format.lineSeparator().text() : "";
    indent = breaksLines ? format.indent().orElse("  ") : "";
  }

  /** Checks the start of a DOCTYPE, and returns what follows the keyword. */
  public static String head(
      CharRules rules, String name, @Nullable String publicId, @Nullable String systemId) {
    checkName(rules, name, "the DOCTYPE name");
    // HTML parsers report a public identifier alone, which XML has no syntax for.
    return name + externalId(rules, publicId, publicId != null && systemId == null ? "" : systemId);
  }

  public void start(String head, boolean hasExternalSubset, @Nullable Locator source)
      throws IOException {
    escaper.literal("<!DOCTYPE ", checked(head), "");
    if (hasExternalSubset) {
      entities.setIncomplete();
      locator = source;
      documentId = source == null ? null : source.getSystemId();
    }
  }

  public void end() throws IOException {
    escaper.literal(inSubset ? lineBreak : "", inSubset ? "]" : "", ">");
  }

  /** The defaults of the whole DTD, as far as it was reported. */
  public AttributeDefaults defaults() {
    return defaults;
  }

  /**
   * Returns the reason why a reference to a general entity would be ill-formed, or null if it is
   * fine.
   */
  public @Nullable String objectionToReference(String name, boolean standalone) {
    return entities.objection(name, standalone, escaper.rules().xml11);
  }

  /**
   * Whether a general entity is declared as external, or with markup or further references in its
   * value.
   */
  public boolean mayHoldMarkup(String name) {
    return entities.mayHoldMarkup(name);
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

  /** Whether SAX means a parameter entity or the external subset by this name. */
  public static boolean isDtdEntity(String name) {
    return name.startsWith("%") || name.equals("[dtd]");
  }

  /** Writes a reference to a parameter entity that the producer has skipped. */
  public void skippedEntity(String name) throws IOException {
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
      escaper.rules().checkLiteral("%", "the parameter-entity reference");
      entityName(name);
      escaper.literal("", name, ";");
      entities.setIncomplete();
    }
  }

  public void element(String name, String model) throws IOException {
    if (startItem()) {
      checkName(escaper.rules(), name, Name.OF_ELEMENT);
      DtdSyntax.checkContentModel(model);
      escaper.rules().checkLiteral(model, "the content model");
      escaper.literal("<!ELEMENT ", name + ' ' + model, ">");
    }
  }

  public void attribute(
      String element, String name, String type, @Nullable String mode, @Nullable String value)
      throws IOException {
    boolean hasDefault = mode == null || mode.equals("#FIXED");
    defaults.declare(element, name, hasDefault ? value : null);
    if (!startItem()) {
      return;
    }
    checkName(escaper.rules(), element, Name.OF_ELEMENT);
    checkName(escaper.rules(), name, Name.OF_ATTRIBUTE);
    DtdSyntax.checkAttributeType(type);
    escaper.rules().checkLiteral(type, "the attribute type");
    if (hasDefault ? value == null : !"#IMPLIED".equals(mode) && !"#REQUIRED".equals(mode)) {
      throw new Refusal(
          "the declaration of the attribute " + Refusal.quote(name),
          "it needs #IMPLIED, #REQUIRED, or a value with or without #FIXED");
    }
    escaper.literal(
        "<!ATTLIST ", element + ' ' + name + ' ' + type, mode == null ? "" : ' ' + mode);
    if (hasDefault && value != null) {
      buffer.put(" \"");
      escaper.write(value, Escaping.QUOTED);
      buffer.put('"');
    }
    buffer.put('>');
  }

  public void internalEntity(String name, String value) throws IOException {
    Arguments.required(value, "the entity's value");
    if (!startItem()) {
      return;
    }
    escaper.literal("<!ENTITY ", entityName(name), " \"");

    String[] parts = REFERENCE_START.split(value, -1);
    escaper.write(parts[0], valueEscaping);
    for (int i = 1; i < parts.length; i++) {
      buffer.put('&');
      escaper.write(parts[i], valueEscaping);
    }
    buffer.put("\">");
    entities.declareInternal(name, value);
  }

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
    String id = checked(externalId(escaper.rules(), publicId, systemId));
    String data = notation == null ? "" : " NDATA " + notationName(notation);
    escaper.literal("<!ENTITY ", entityName(name) + id + data, ">");
    entities.declareExternal(name, notation != null);
  }

  public void notation(String name, @Nullable String publicId, @Nullable String systemId)
      throws IOException {
    if (startItem()) {
      if (publicId == null && systemId == null) {
        throw new Refusal("the notation " + Refusal.quote(name), "it needs an identifier");
      }
      escaper.literal(
          "<!NOTATION ",
          notationName(name) + checked(externalId(escaper.rules(), publicId, systemId)),
          ">");
    }
  }

  private String checked(String part) {
    methodCheck.accept(part);
    return part;
  }

  /** Whether what is reported now belongs to the internal subset itself. */
  private boolean takesItems() {
    // A producer need not report the start of the external subset. But unless the internal subset
    // has declared an external parameter entity, nothing else can lead to another file.
    String file = locator == null ? null : locator.getSystemId();
    if (entityDepth == 0
        && file != null
        && !file.equals(documentId)
        && !entities.hasExternalParameter) {
      entityDepth++;
    }
    return entityDepth == 0;
  }

  /**
   * Starts a new item of the internal subset, and returns true. Returns false inside the external
   * subset or a parameter entity, whose items are not written.
   */
  public boolean startItem() throws IOException {
    if (takesItems()) {
      if (!inSubset) {
        escaper.rules().checkLiteral("[]", "the internal subset's brackets");
        buffer.put(" [");
        inSubset = true;
      }
      buffer.put(lineBreak + indent);
    }
    return takesItems();
  }

  /** Returns the name as a declaration spells it. */
  private String entityName(String name) {
    boolean parameter = name.startsWith("%");
    Name checked = Name.withoutColon(parameter ? name.substring(1) : name, Name.OF_ENTITY);
    escaper.rules().checkLiteral(name, Name.OF_ENTITY);
    return parameter ? "% " + checked.text : name;
  }

  private String notationName(String name) {
    escaper.rules().checkName(Name.withoutColon(name, "the notation name"), "the notation name");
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
