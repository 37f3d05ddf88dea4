package org.saxwriter.internal.xml;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart and puts together names such as {@code p:a}, as plain strings. Nothing is checked
 * here; {@link Name} does that.
 */
public final class QualifiedNames {
  private QualifiedNames() {}

  /** The part before the colon, or {@code ""} if there is none. */
  public static String prefix(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }

  public static String localName(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** Returns {@code prefix:localName}, or the local name alone if the prefix is empty. */
  public static String join(String prefix, String localName) {
    return prefix.isEmpty() ? localName : prefix + ':' + localName;
  }

  /** Whether an attribute of this name declares a namespace. */
  public static boolean isXmlns(String name) {
    return name.equals(XMLNS_ATTRIBUTE) || name.startsWith("xmlns:");
  }

  /**
   * The prefix that an attribute declares: {@code p} for {@code xmlns:p}, {@code ""} for {@code
   * xmlns}, and null for any other name.
   */
  public static @Nullable String declaredPrefix(String name) {
    return name.equals(XMLNS_ATTRIBUTE) ? "" : isXmlns(name) ? localName(name) : null;
  }

  /** The name of the attribute that declares a prefix. */
  public static String xmlns(String prefix) {
    return prefix.isEmpty() ? XMLNS_ATTRIBUTE : join(XMLNS_ATTRIBUTE, prefix);
  }

  /**
   * Whether one of a format's lists of elements has this one. An entry is a local name, which
   * matches in any namespace, or <code>{uri}local</code>.
   */
  public static boolean isListed(Set<String> list, String uri, String localName) {
    return list.contains(localName) || list.contains('{' + uri + '}' + localName);
  }
}
