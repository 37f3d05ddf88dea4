package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XsiType;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * The namespace that an {@code xsi:type} relied on when the file was read. It is noted on the
 * attribute, and DOM passes it on to each copy.
 *
 * @param declaration the attribute that declared the prefix, or null if none did
 */
record TypeNamespace(String prefix, @Nullable Node declaration) {
  private static final String KEY = TypeNamespace.class.getName();

  static void mark(Origins origins) {
    for (Origin origin : origins.all) {
      for (Origin.Attribute attribute : origin.attributes) {
        if (XsiType.is(orEmpty(attribute.uri()), orEmpty(attribute.node().getLocalName()))) {
          String prefix = QualifiedNames.prefix(attribute.value().strip());
          Origin declaring = origin.declaring(prefix);
          Node declaration =
              declaring == null
                  ? null
                  : ((Element) declaring.node).getAttributeNode(QualifiedNames.xmlns(prefix));
          Origins.note(attribute.node(), KEY, new TypeNamespace(prefix, declaration));
        }
      }
    }
  }

  /** The note on an attribute, unless its value has another prefix by now. */
  static @Nullable TypeNamespace of(Origin.Attribute attribute) {
    return attribute.node().getUserData(KEY) instanceof TypeNamespace mark
            && mark.prefix.equals(QualifiedNames.prefix(attribute.value().strip()))
        ? mark
        : null;
  }

  /** The URI, which follows an edit of the declaration. */
  String uri(SaveContext context) {
    return declaration == null
        ? ""
        : context.newUris().getOrDefault(declaration, declaration.getNodeValue());
  }
}
