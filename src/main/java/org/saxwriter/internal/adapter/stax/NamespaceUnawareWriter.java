package org.saxwriter.internal.adapter.stax;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.xml.QualifiedNames;

/**
 * The writer for {@code isNamespaceAware} false, where a colon is a letter like any other and a
 * prefix needs no declaration.
 */
public final class NamespaceUnawareWriter extends WoodstoxLikeWriter {
  /** The prefixes in the open start tag. */
  private final Set<String> prefixes = new HashSet<>();

  public NamespaceUnawareWriter(Target target, FactoryOptions options) throws XMLStreamException {
    super(target, options);
  }

  @Override
  void noteAttribute(String name) {
    super.noteAttribute(name);
    prefixes.add(QualifiedNames.prefix(name));
  }

  /**
   * Gives each undeclared prefix a declaration that is not written, like one that a DTD supplies.
   */
  @Override
  void endEmptyElement() throws IOException {
    if (serializer.isInTag() && !serializer.hasFailed()) {
      prefixes.add(serializer.element(serializer.depth() - 1).prefix);
      for (String prefix : prefixes) {
        if (!prefix.isEmpty()
            && !prefix.equals(XMLNS_ATTRIBUTE)
            && scope.getNamespaceURI(prefix) == null
            && !serializer.takesPrefix(prefix)) {
          serializer.xmlns(prefix, "undeclared:" + prefix, XmlnsOrigin.DEFAULT);
        }
      }
      prefixes.clear();
    }
    super.endEmptyElement();
  }
}
