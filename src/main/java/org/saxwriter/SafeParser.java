package org.saxwriter;

import org.saxwriter.internal.input.SafeReader;
import org.xml.sax.XMLReader;

/**
 * A parser for documents that you do not trust. A writer or a {@link LexicalFilter} that has no
 * parent uses it by itself:
 *
 * <pre>{@code
 * new DataWriter(System.out).parse("order.xml");
 * }</pre>
 *
 * <p>It is the JDK's parser, aware of namespaces. <b>It opens only the input that it is given:</b>
 * no external DTD and no external entity. It asks no entity resolver, and does not validate.
 *
 * <p><b>Nothing is lost.</b> In text, a reference that it cannot expand is reported as a skipped
 * entity, which a writer keeps. In an attribute value it is refused. So are bytes that are wrong
 * for the encoding, and what the JDK's parser would damage: a carriage return or a character above
 * U+FFFF in an entity's declaration, and a CDATA section that ends in {@code ]} in XML 1.1.
 *
 * <p><b>Its limits</b> are the same on every JDK, and stop an entity bomb in a 64 MB heap. Entities
 * may expand 64,000 times and to 3,000,000 characters or 300,000 nodes, and a little more for each
 * {@code &} in the input. At most 2,000 entities may refer to others. Beyond 1,000 characters for
 * each element, the DTD's default attributes may add 10,000,000.
 *
 * <p>An error is a {@link org.xml.sax.SAXParseException} with its line and cause, and is not
 * printed.
 *
 * @since 2.0
 */
public final class SafeParser {
  private SafeParser() {}

  /** {@return a new parser, for one thread at a time} */
  public static XMLReader create() {
    return new SafeReader();
  }
}
