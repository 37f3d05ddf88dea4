package org.saxwriter.internal.adapter.sax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.LexicalHandler;

/**
 * Decides which lexical events to pass on when plain filters stand between the parser and us.
 * Comments and CDATA marks bypass such filters, and would arrive even from an element that a filter
 * has dropped. So this class compares the elements that the parser sends with those that arrive,
 * and holds back the lexical events inside an element that has not arrived.
 */
public final class FilterWatcher extends NestingTracker {
  /** The reader that sends lexical events: a parser, or a filter that knows them. */
  private final XMLReader source;

  private final Nesting arrived;

  /**
   * For each element that is open in the source, how many elements were open at our end just before
   * it started.
   */
  private int[] arrivedBefore = new int[16];

  private boolean hasBegun;

  /**
   * True while the filters handle a tag. A lexical event that comes then was made by a filter, and
   * is passed on.
   */
  private boolean inTag;

  private FilterWatcher(XMLReader source, LexicalHandler target, Nesting arrived) {
    super(target);
    this.source = source;
    this.arrived = arrived;
  }

  /**
   * Has a parent send its lexical events to a target. Returns the watcher in between, or null if
   * there is no plain filter and so none is needed.
   *
   * @param arrived the target's open elements, or null if it does not track them
   */
  public static <T extends ContentHandler & LexicalHandler> @Nullable FilterWatcher around(
      XMLReader parent, T target, @Nullable Nesting arrived) {
    XMLReader source = parent instanceof XMLFilter ? findSource(parent) : parent;
    if (source == parent) {
      ParentSetup.set(parent, ParentSetup.LEXICAL_HANDLER, target);
      return null;
    }
    FilterWatcher watcher =
        new FilterWatcher(source, target, arrived != null ? arrived : tracker(parent, target));
    ParentSetup.set(source, ParentSetup.LEXICAL_HANDLER, watcher);
    return watcher;
  }

  /**
   * Finds the reader that really sends the lexical events. A plain filter hands the property on to
   * its parent, so this sets a probe and sees how far it got.
   */
  private static XMLReader findSource(XMLReader parent) {
    Object probe = new DefaultHandler2();
    ParentSetup.set(parent, ParentSetup.LEXICAL_HANDLER, probe);
    XMLReader source = parent;
    while (source instanceof XMLFilter filter
        && ParentSetup.get(filter.getParent(), ParentSetup.LEXICAL_HANDLER) == probe) {
      source = filter.getParent();
    }
    return source;
  }

  private static <T extends ContentHandler & LexicalHandler> NestingTracker tracker(
      XMLReader parent, T target) {
    NestingTracker tracker = new NestingTracker(target);
    tracker.setContentHandler(target);
    parent.setContentHandler(tracker);
    return tracker;
  }

  /**
   * Starts watching, when the first content event arrives. Only now has the first filter made
   * itself the source's content handler, and SAX allows that handler to be replaced during a parse.
   * A filter that sends nothing until its source has ended, as a stylesheet does, gets no lexical
   * events passed on.
   */
  public void begin() {
    if (!hasBegun) {
      hasBegun = true;
      setContentHandler(source.getContentHandler());
      source.setContentHandler(this);
    }
  }

  /** Gives the source back the content handler that it had. */
  public void end() {
    if (source.getContentHandler() == this) {
      source.setContentHandler(getContentHandler());
    }
  }

  @Override
  boolean admits() {
    int level = depth() - 1;
    if (level < 0 || inTag) {
      return hasBegun || arrived.depth() > 0;
    }
    if (arrived.depth() <= arrivedBefore[level]) {
      return false;
    }
    // What has arrived may be the parent, whose start tag a filter had held back.
    String last = arrived.localName(arrived.depth() - 1);
    return level == 0 || last.equals(localName(level)) || !last.equals(localName(level - 1));
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    if (depth() == arrivedBefore.length) {
      arrivedBefore = Arrays.copyOf(arrivedBefore, 2 * depth());
    }
    arrivedBefore[depth()] = arrived.depth();
    inTag = true;
    super.startElement(uri, localName, qName, atts);
    inTag = false;
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    inTag = true;
    super.endElement(uri, localName, qName);
    inTag = false;
  }
}
