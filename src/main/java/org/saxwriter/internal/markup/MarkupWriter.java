package org.saxwriter.internal.markup;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.Attributes;

/**
 * The last stage, which writes XML.
 *
 * <p>A start tag is written piece by piece as its events come, and is held in the buffer until it
 * is complete. It always ends in {@code >}, which each new attribute overwrites. Nearly every tag
 * is right that way. One whose prefixes or order must change is written again by the {@link
 * TagWriter}.
 */
public final class MarkupWriter extends Stage {
  /** Knows where the attributes of a rewritten tag stand. */
  public final TagWriter tags;

  private final Buffer buffer;
  private final Escaper escaper;
  private final ElementStack elements;
  private final Tag tag;
  private final Namespaces namespaces;

  /** Whether a prefix that nothing declares is refused. */
  private boolean strict;

  private boolean collapsesEmpty;
  private boolean spacesEmpty;

  /** Whether nothing has followed the last start tag. */
  private boolean empty;

  public MarkupWriter(
      Buffer buffer, Escaper escaper, ElementStack elements, Namespaces namespaces) {
    this.buffer = buffer;
    this.escaper = escaper;
    this.elements = elements;
    this.namespaces = namespaces;
    tag = namespaces.tag();
    tags = new TagWriter(buffer, escaper);
  }

  public void configure(Format format, EmptyElements empties, boolean strict) {
    this.strict = strict;
    collapsesEmpty = empties != EmptyElements.EXPANDED;
    spacesEmpty = empties == EmptyElements.SPACED;
    tags.configure(format);
    if (tags.rewritesAll()) {
      namespaces.resolveEveryTag();
    }
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    escaper.endRun();
    Name written = namespaces.startTag(uri, name, naming, elements.depth() + 1);
    elements.push(written);
    buffer.hold();
    buffer.putName('<', written);
  }

  @Override
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    Name written = namespaces.elementInScope(uri, name, naming, elements.depth() + 1);
    if (written == null || !buffer.takesMarkup()) {
      return false;
    }
    elements.push(written);
    buffer.hold();
    buffer.putName('<', written);
    boolean isWritten = tryAttributes(atts);
    if (!isWritten) {
      buffer.truncate(0);
      elements.pop();
    }
    buffer.release();
    empty = isWritten;
    return isWritten;
  }

  /**
   * Writes the attributes, or returns false at one that needs the slow path: a possible duplicate,
   * a name or value that needs a closer check, or {@code xml:space}, which a layout has to see.
   */
  private boolean tryAttributes(Attributes atts) throws IOException {
    long seen = 0;
    for (int i = 0, count = atts.getLength(); i < count; i++) {
      Name name =
          Name.of(orEmpty(atts.getLocalName(i)), orEmpty(atts.getQName(i)), Name.OF_ATTRIBUTE);
      String uri = orEmpty(atts.getURI(i));
      String value = atts.getValue(i);
      Name written =
          name.isSimple && uri.isEmpty()
              ? name
              : namespaces.attributeInScope(uri, name, orEmpty(value), elements.depth());
      if (written == null
          || written.isXmlSpace
          || (seen & name.bits) == name.bits
          || value == null
          || buffer.attribute(written, value, tags.escaping) < value.length()) {
        return false;
      }
      seen |= name.bits;
    }
    return true;
  }

  /** Continues a start tag whose beginning was written by somebody else. */
  public void resumeTag(Name name) throws IOException {
    elements.push(namespaces.startTag("", name, Naming.QUALIFIED, elements.depth() + 1));
    continueFlushedTag();
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    if (!namespaces.declare(prefix, uri, origin)) {
      return;
    }
    if (origin == XmlnsOrigin.ATTRIBUTE_IN_PLACE) {
      Name name = Namespaces.xmlnsName(prefix);
      write("", name, name, uri, escaping);
    } else {
      tags.xmlns(prefix, uri);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    tag.checkNew(uri, name);
    Name written = name.isSimple && uri.isEmpty() ? name : namespaces.attribute(uri, name, value);
    write(uri, name, written, value, escaping);
  }

  private void write(String uri, Name name, Name written, String value, Escaping escaping)
      throws IOException {
    int start = buffer.held();
    try {
      escaper.attribute(written, value, escaping);
    } catch (Refusal refusal) {
      throw takeBack(start, refusal.of(Tag.describe(name)));
    }
    tag.add(uri, name, start + buffer.sizeOf(written), buffer.held() - 1);
  }

  /** Adds an attribute that has no namespace, as its name alone. */
  public void minimizedAttribute(Name name) throws IOException {
    tag.checkNew("", name);
    tags.addName(name);
    tag.add("", name, buffer.held() - 1, buffer.held() - 1);
  }

  /** The name that the open tag's element is written under, if the tag ends as it is. */
  public Name finalName() {
    namespaces.bindNames();
    return tag.isSettled() ? elements.top() : tag.name();
  }

  /** Leaves the tag as it was before a refused attribute. */
  private Refusal takeBack(int start, Refusal refusal) throws IOException {
    buffer.truncate(start - 1);
    buffer.put('>');
    return refusal;
  }

  @Override
  public void endStartTag() throws IOException {
    if (!tag.isSettled()) {
      resolve(true);
      tag.settle();
      buffer.deliverSoonIfHuge();
    }
    buffer.release();
    empty = true;
  }

  private void resolve(boolean isComplete) throws IOException {
    if (namespaces.resolve(strict && isComplete, isComplete) || tags.rewritesAll()) {
      elements.rename(tag.name());
      tags.rewrite(tag, namespaces);
    }
  }

  @Override
  public void endElement() throws IOException {
    escaper.endRun();
    namespaces.scope().endElement(elements.depth());
    Name name = elements.pop();
    if (empty && collapsesEmpty) {
      buffer.closeEmpty(spacesEmpty);
    } else {
      buffer.endTag(name);
    }
    empty = false;
  }

  /** Ends an element without writing an end tag or a slash, as for HTML's {@code <br>}. */
  public void endWithoutTag() {
    namespaces.scope().endElement(elements.depth());
    elements.pop();
    empty = false;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    empty = false;
    boolean isUsual = escaping == Escaping.TEXT || escaping == Escaping.IGNORABLE;
    int stop = isUsual ? buffer.text(chars, from, to) : from;
    if (stop < to || !isUsual) {
      escaper.write(chars, stop, to, escaping);
    }
  }

  @Override
  public boolean tryText(String text) throws IOException {
    return tag.isSettled() && (buffer.tryText(text) || escaper.tryText(text, empty)) && afterText();
  }

  @Override
  public boolean tryText(char[] chars, int from, int to) {
    return tag.isSettled() && buffer.tryText(chars, from, to) && afterText();
  }

  private boolean afterText() {
    buffer.release();
    empty = false;
    return true;
  }

  @Override
  public void markAsText() throws IOException {
    empty = false;
    escaper.endRun();
  }

  @Override
  public void endHeldText() throws IOException {
    escaper.endRun();
  }

  @Override
  public void reference(String name) throws IOException {
    escaper.literal("&", name, ";");
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    markAsText();
    if (escaper.rules().isPlainComment(chars, from, to)) {
      buffer.put("<!--");
      escaper.write(chars, from, to, Escaping.RAW);
      buffer.put("-->");
    } else {
      escaper.literal("<!--", escaper.rules().comment(new String(chars, from, to - from)), "-->");
    }
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    markAsText();
    escaper.literal("<?", escaper.rules().instruction(target, data), "?>");
  }

  @Override
  public void beforeDoctype() throws IOException {
    markAsText();
  }

  @Override
  public void afterDoctype() {}

  @Override
  public void deliverComplete() throws IOException {
    buffer.deliver();
  }

  /** If a start tag is open, it is sent without its {@code >}, and can take more attributes. */
  @Override
  public void deliverAll() throws IOException {
    empty = false;
    if (elements.isInTag()) {
      resolve(false);
      buffer.truncate(buffer.held() - 1);
      buffer.release();
    }
    buffer.deliver();
    if (elements.isInTag()) {
      continueFlushedTag();
    }
  }

  private void continueFlushedTag() throws IOException {
    namespaces.flushTag();
    buffer.hold();
    buffer.put('>');
  }

  @Override
  public void end() throws IOException {
    escaper.endRun();
  }
}
