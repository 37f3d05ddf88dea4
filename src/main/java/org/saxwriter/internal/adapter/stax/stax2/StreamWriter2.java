package org.saxwriter.internal.adapter.stax.stax2;

import static javax.xml.XMLConstants.XML_NS_URI;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.ri.Stax2WriterAdapter;
import org.codehaus.stax2.typed.Base64Variant;
import org.codehaus.stax2.typed.Base64Variants;
import org.codehaus.stax2.validation.XMLValidationSchema;
import org.codehaus.stax2.validation.XMLValidator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.stax.FactoryOptions;
import org.saxwriter.internal.adapter.stax.WoodstoxLikeWriter;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XmlChars;

/** Adds Stax2's calls to a StAX writer. The superclass has the typed values and the copying. */
public final class StreamWriter2 extends Stax2WriterAdapter {
  public final WoodstoxLikeWriter out;

  public StreamWriter2(WoodstoxLikeWriter out) {
    super(out);
    this.out = out;
  }

  @Override
  public boolean isPropertySupported(String name) {
    return FactoryOptions.has(name);
  }

  /** Returns false: a writer keeps the properties that its factory had. */
  @Override
  public boolean setProperty(String name, Object value) {
    out.getProperty(name);
    return false;
  }

  @Override
  public XMLStreamLocation2 getLocation() {
    return XMLStreamLocation2.NOT_AVAILABLE;
  }

  @Override
  public @Nullable String getEncoding() {
    return out.state().destination().label(Format.classic());
  }

  @Override
  public void writeStartDocument(String version, String encoding, boolean standalone)
      throws XMLStreamException {
    out.startDocument(encoding, version, standalone ? "yes" : "no");
  }

  @Override
  public void writeDTD(
      String name, @Nullable String systemId, @Nullable String publicId, @Nullable String subset)
      throws XMLStreamException {
    String keyword = publicId == null ? " SYSTEM" : " PUBLIC" + literal(publicId);
    out.writeDTD(
        "<!DOCTYPE "
            + name
            + (systemId == null && publicId == null ? "" : keyword + literal(orEmpty(systemId)))
            + (orEmpty(subset).isEmpty() ? ">" : " [" + subset + "]>"));
  }

  private static String literal(String identifier) {
    return identifier.contains("\"") ? " '" + identifier + "'" : " \"" + identifier + '"';
  }

  @Override
  public void writeSpace(String text) throws XMLStreamException {
    if (XmlChars.isBlank(text)) {
      out.writeRaw(text);
    } else {
      out.writeCharacters(text);
    }
  }

  @Override
  public void writeSpace(char[] text, int offset, int length) throws XMLStreamException {
    writeSpace(new String(text, offset, length));
  }

  @Override
  public void writeRaw(String text, int offset, int length) throws XMLStreamException {
    out.writeRaw(text, offset, length);
  }

  @Override
  public void writeBinary(byte[] value, int from, int length) throws XMLStreamException {
    writeBinary(Base64Variants.getDefaultVariant(), value, from, length);
  }

  /** Encodes some whole lines at a time. The superclass would make one string of it all. */
  @Override
  public void writeBinary(Base64Variant variant, byte[] value, int from, int length)
      throws XMLStreamException {
    int part = 3 * Math.min(variant.getMaxLineLength() / 4, 1024) * 16;
    int done = 0;
    do {
      super.writeBinary(variant, value, from + done, Math.min(part, length - done));
      done += Math.min(part, length - done);
    } while (done < length);
  }

  @Override
  public void writeRaw(char[] text, int offset, int length) throws XMLStreamException {
    out.writeRaw(text, offset, length);
  }

  /**
   * When repairing, declares what the name needs. The superclass would declare a default namespace,
   * and so move the element into it.
   */
  @Override
  protected String serializeQNameValue(QName name) throws XMLStreamException {
    String uri = name.getNamespaceURI();
    String prefix = mNsRepairing && !uri.isEmpty() ? out.getPrefix(uri) : name.getPrefix();
    if (prefix == null) {
      boolean isFree = getNamespaceContext().getNamespaceURI(name.getPrefix()) == null;
      prefix = isFree ? name.getPrefix() : out.unboundPrefix("_NS");
    }
    boolean needsBinding =
        mNsRepairing && (prefix.isEmpty() || !uri.isEmpty()) && !uri.equals(XML_NS_URI);
    if (needsBinding && !out.state().scope().uri(prefix).equals(uri)) {
      out.writeNamespace(prefix, uri);
    }
    return QualifiedNames.join(prefix, name.getLocalPart());
  }

  @Override
  public void closeCompletely() throws XMLStreamException {
    out.close(true);
  }

  @Override
  public XMLValidator validateAgainst(XMLValidationSchema schema) throws XMLStreamException {
    throw new XMLStreamException(
        "saxwriter does not validate, and so has no validateAgainst; validate the output instead");
  }
}
