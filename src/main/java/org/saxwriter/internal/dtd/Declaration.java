package org.saxwriter.internal.dtd;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.Refusal;

/** Something that a producer reports inside a DOCTYPE, other than a comment or an instruction. */
public interface Declaration {
  void writeTo(Doctype doctype) throws IOException;

  static Declaration element(String name, String model) {
    return doctype -> doctype.element(name, model);
  }

  static Declaration attribute(
      String element, String name, String type, @Nullable String mode, @Nullable String value) {
    return doctype -> doctype.attribute(element, name, type, mode, value);
  }

  static Declaration internalEntity(String name, @Nullable String value) {
    return doctype -> doctype.internalEntity(name, Refusal.required(value, "the entity's value"));
  }

  /** An external entity, which is unparsed if it has a notation. */
  static Declaration externalEntity(
      String name,
      @Nullable String publicId,
      @Nullable String systemId,
      @Nullable String notation) {
    return doctype -> doctype.externalEntity(name, publicId, systemId, notation);
  }

  static Declaration notation(String name, @Nullable String publicId, @Nullable String systemId) {
    return doctype -> doctype.notation(name, publicId, systemId);
  }

  static Declaration entityStart(String name) {
    return doctype -> doctype.startEntity(name);
  }

  static Declaration entityEnd(String name) {
    return doctype -> doctype.endEntity(name);
  }

  /** A parameter entity that the producer has not read. */
  static Declaration skippedEntity(String name) {
    return doctype -> doctype.skippedEntity(name);
  }
}
