package org.saxwriter;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BiPredicate;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * Drops the tags of the elements that pass a test, and hands their mappings on to their children.
 */
final class UnwrappingFilter extends SelectingFilter {
  /** The depths of the open elements whose tags are passed on, the innermost first. */
  private final Deque<Integer> kept = new ArrayDeque<>();

  UnwrappingFilter(@Nullable XMLReader parent, BiPredicate<QName, Attributes> test) {
    super(parent, test);
  }

  @Override
  void forget() {
    super.forget();
    kept.clear();
  }

  private int keptDepth() {
    return kept.isEmpty() ? 0 : kept.element();
  }

  @Override
  void start(String uri, String localName, String qName, Attributes atts) throws SAXException {
    if (passesTest(uri, localName, qName, atts)) {
      handDown(atts);
      return;
    }
    if (keptDepth() == depth - 1) {
      passStart(uri, localName, qName, atts);
    } else {
      passHeir(uri, localName, qName, atts, kept.isEmpty());
    }
    kept.push(depth);
  }

  @Override
  boolean end(String uri, String localName, String qName) throws SAXException {
    boolean isKept = keptDepth() == depth;
    if (isKept) {
      kept.poll();
      passEnd(uri, localName, qName);
    }
    return isKept;
  }
}
