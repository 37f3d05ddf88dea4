package org.saxwriter.internal.markup;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Aside;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.Syntax;

/**
 * The last stage, which spells XML.
 *
 * <p>An open start tag is written as it comes, is held in the buffer, and always ends in its {@code
 * >}. Nearly every tag is right that way. The others are spelled anew once they are complete.
 */
public final class MarkupWriter extends Stage {
  private final Buffer buffer;
  private final Escaper escaper;
  private final ElementStack elements;
  private final Tag tag;
  private final Namespaces namespaces;

  /** Whether a prefix that nothing declares is refused. */
  private boolean strict;

  private final TagSpeller speller;
  private boolean collapsesEmpty;
  private boolean spacesEmpty;

  /** Whether nothing has followed the last start tag. */
  private boolean empty;

  private boolean inTag;

  public MarkupWriter(
      Buffer buffer, Escaper escaper, ElementStack elements, Namespaces namespaces) {
    this.buffer = buffer;
    this.escaper = escaper;
    this.elements = elements;
    this.namespaces = namespaces;
    tag = namespaces.tag();
    speller = new TagSpeller(buffer, escaper);
  }

  public void configure(
      EmptyElements empties, char quote, Arrangement arrangement, boolean strict) {
    this.strict = strict;
    collapsesEmpty = empties != EmptyElements.EXPANDED;
    spacesEmpty = empties == EmptyElements.SPACED;
    speller.configure(Syntax.attribute(quote), arrangement);
  }

  /** Whether a start tag is open. Its element is on the stack. */
  public boolean isInTag() {
    return inTag;
  }

  /** The offset up to which the output is no longer spelled anew. */
  public long settledOffset() {
    return buffer.offset() - (inTag ? buffer.held() : 0);
  }

  /** Has an open start tag spelled anew when it is complete. */
  public void respell() {
    if (inTag) {
      tag.respell();
    }
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    escaper.endRun();
    Name written = namespaces.startTag(uri, name, naming, elements.depth() + 1);
    elements.push(written);
    inTag = true;
    buffer.hold();
    buffer.putName('<', written);
  }

  /** Goes on with a start tag that somebody else began. */
  public void resumeTag(Name name) throws IOException {
    elements.push(namespaces.startTag("", name, Naming.QUALIFIED, elements.depth() + 1));
    inTag = true;
    continueFlushedTag();
  }

  @Override
  public void declaration(String prefix, String uri, Origin origin, Syntax syntax)
      throws IOException {
    Aside.run(MarkupWriter::declare, this, prefix, uri, origin, syntax);
  }

  private void declare(String prefix, String uri, Origin origin, Syntax syntax) throws IOException {
    if (!namespaces.declare(prefix, uri, origin)) {
      return;
    }
    if (origin == Origin.ATTRIBUTE_IN_PLACE) {
      Name name = Namespaces.declarationName(prefix);
      write("", name, name, uri, syntax);
    } else {
      speller.declaration(prefix, uri);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    tag.checkNew(uri, name);
    Name written = name.isSimple && uri.isEmpty() ? name : namespaces.attribute(uri, name);
    write(uri, name, written, value, syntax);
  }

  private void write(String uri, Name name, Name written, String value, Syntax syntax)
      throws IOException {
    int start = buffer.held();
    try {
      escaper.attribute(' ', written, value, syntax);
    } catch (Refusal refusal) {
      throw takeBack(start, refusal.of(Tag.describe(name)));
    }
    tag.add(uri, name, start + buffer.sizeOf(written), buffer.held() - 1);
  }

  /** Adds an attribute that has no namespace, as its name alone. */
  public void minimizedAttribute(Name name) throws IOException {
    tag.checkNew("", name);
    buffer.truncate(buffer.held() - 1);
    buffer.putName(' ', name);
    tag.add("", name, buffer.held() - 1, buffer.held() - 1);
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
      Aside.run(MarkupWriter::settleTag, this);
    }
    buffer.release();
    inTag = false;
    empty = true;
  }

  private void settleTag() throws IOException {
    resolve(strict);
    namespaces.settleTag();
    buffer.passSoonIfHuge();
  }

  private void resolve(boolean refusesUndeclared) throws IOException {
    if (namespaces.resolve(refusesUndeclared)) {
      elements.rename(tag.name());
      speller.respell(tag, namespaces);
    }
  }

  @Override
  public void endElement() throws IOException {
    escaper.endRun();
    namespaces.endElement(elements.depth());
    Name name = elements.pop();
    if (empty && collapsesEmpty) {
      buffer.closeEmpty(spacesEmpty);
    } else {
      buffer.endTag(name);
    }
    empty = false;
  }

  /** Ends an empty element, and leaves its start tag as it is. */
  public void endWithoutTag() {
    namespaces.endElement(elements.depth());
    elements.pop();
    empty = false;
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    empty = false;
    escaper.write(chars, from, to, syntax);
  }

  @Override
  public void text(String text, Syntax syntax, Slicer slicer) throws IOException {
    empty = false;
    escaper.text(text, syntax);
  }

  @Override
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    text(chars, from, to, syntax);
  }

  @Override
  public void inline() throws IOException {
    empty = false;
    escaper.endRun();
  }

  @Override
  public void reference(String name) throws IOException {
    escaper.literal("&", name, ";");
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    inline();
    if (escaper.rules().isPlainComment(chars, from, to)) {
      escaper.literal("<!--", chars, from, to, "-->");
    } else {
      escaper.literal("<!--", escaper.rules().comment(new String(chars, from, to - from)), "-->");
    }
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    inline();
    escaper.literal("<?", escaper.rules().instruction(target, data), "?>");
  }

  @Override
  public void beforeDoctype() throws IOException {
    inline();
  }

  @Override
  public void afterDoctype() {}

  @Override
  public void handOver() throws IOException {
    buffer.drain();
  }

  /** An open start tag leaves without its {@code >}, and stays open. */
  @Override
  public void flush() throws IOException {
    empty = false;
    if (inTag) {
      resolve(false);
      buffer.truncate(buffer.held() - 1);
      buffer.release();
    }
    buffer.drain();
    if (inTag) {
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
