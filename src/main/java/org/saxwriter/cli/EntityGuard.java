package org.saxwriter.cli;

import java.io.IOException;
import org.apache.xerces.impl.XMLEntityManager;
import org.apache.xerces.xni.XNIException;

/**
 * Sees each entity reference of one document before Xerces expands it, also in attribute values and
 * declarations, where no handler hears of it. Character references and the five predefined entities
 * never come here.
 */
final class EntityGuard extends XMLEntityManager {
  /** Whether the text is copied, so that an attribute keeps a reference that cannot be expanded. */
  boolean keepsUnread;

  /** Whether the external DTD or a parameter entity has not been read. */
  boolean hasUnreadDeclarations;

  private long references;
  private long text;
  private long heldText;

  @Override
  public void startEntity(String name, boolean inLiteral) throws IOException {
    Object entity = fEntities.get(name);
    boolean isParameter = name.startsWith("%");
    if (entity == null) {
      if (inLiteral && (isParameter || !keepsUnread)) {
        throw cannotExpand(name, isParameter ? "in an entity's value" : "in an attribute value");
      }
    } else if (entity instanceof InternalEntity internal) {
      countReference();
      countText(internal.text.length(), inLiteral);
    } else if (isParameter ? fExternalParameterEntities : fExternalGeneralEntities) {
      countReference();
    } else if (isParameter) {
      hasUnreadDeclarations = true;
    }
    super.startEntity(name, inLiteral);
  }

  private void countReference() {
    Limit.REFERENCES.check(++references);
    Limit.ENTITY_DEPTH.check(fEntityStack.size() + 1L);
  }

  /**
   * Counts the text of an entity against the limits. {@code held} says that it goes into a value,
   * which the parser keeps in memory.
   */
  void countText(long length, boolean held) {
    text += length;
    heldText += held ? length : 0;
    Limit.ENTITY_TEXT.check(text);
    Limit.HELD_ENTITY_TEXT.check(heldText);
  }

  /** The character that the parser would scan next, or -1 if it has none at hand. */
  int next() {
    return fCurrentEntity != null
            && fEntityStack.isEmpty()
            && fCurrentEntity.position < fCurrentEntity.count
        ? Character.codePointAt(fCurrentEntity.ch, fCurrentEntity.position, fCurrentEntity.count)
        : -1;
  }

  /** Notes the end of a start tag or of the DTD. */
  void endValues() {
    heldText = 0;
  }

  /** Corrects the text of the entity that was just declared, unless an earlier declaration won. */
  void correct(String name, String wrong, String right) {
    if (fEntities.get(name) instanceof InternalEntity entity && entity.text.equals(wrong)) {
      entity.text = right;
    }
  }

  XNIException cannotExpand(String name, String place) {
    String advice = "it is not declared before its use";
    if (isExternalEntity(name)) {
      advice = "it is external, and --local-entities would read it";
    } else if (hasUnreadDeclarations) {
      advice = "declare it, or let --local-entities read the file that does";
    }
    return new XNIException(
        "The entity reference %s; %s can be neither expanded nor kept; %s"
            .formatted(name.startsWith("%") ? name : "&" + name, place, advice));
  }
}
