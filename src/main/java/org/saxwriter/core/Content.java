package org.saxwriter.core;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;

/**
 * Writes elements and what stands among them, keeping tags, text and layout in step.
 *
 * <p>Its public methods take the usual events inside an element by the shortest way. For any other
 * they write nothing and return false, and the event goes to the {@link Serializer}.
 */
public final class Content {
  final ElementStack elements = new ElementStack();
  final Namespaces namespaces;
  final Text text;
  public final QuickTag quick;

  private final Output output;
  private final Escaper escaper;
  private final TagWriter tags;
  private @Nullable Layout layout;
  private Set<String> cdataElements = Set.of();
  private Set<String> verbatimElements = Set.of();
  private boolean listsElements;
  private int maxDepth;

  /** Whether nothing has followed the last start tag. */
  private boolean empty;

  Content(Output output, boolean keepsOrder) {
    this.output = output;
    escaper = output.escaper;
    namespaces = new Namespaces(output, keepsOrder);
    text = new Text(output.escaper);
    tags = new TagWriter(output, namespaces);
    quick = new QuickTag(output, namespaces, tags);
  }

  void reset() {
    elements.clear();
    namespaces.endDocument();
    text.reset();
    quick.cancel();
    layout = null;
    empty = false;
  }

  /** Applies a format from here on. */
  void configure(Format format, Outline top) throws IOException {
    if (Layout.isWanted(format)) {
      layout = layout != null ? layout : new Layout(output.buffer, elements.depth(), top);
      layout.configure(format);
    } else if (layout != null) {
      drain();
      layout = null;
    }
    output.buffer.setEditor(layout);
    text.configure(format, layout);
    tags.configure(format, layout);
    quick.configure();
    cdataElements = format.cdataElements();
    verbatimElements = format.verbatimElements();
    listsElements = !cdataElements.isEmpty() || !verbatimElements.isEmpty();
    maxDepth = format.maxDepth();
    text.setInCdataElement(false);
    noteCdataElement();
  }

  @Nullable Layout layout() {
    return layout;
  }

  /** Refuses an element that would stand below this many. */
  static void checkDepth(int ancestors, int maxDepth) {
    if (ancestors >= maxDepth) {
      throw new Refusal(
          "the element",
          "it is nested deeper than " + maxDepth + " levels; Format.withMaxDepth raises the limit");
    }
  }

  /** Starts an element in one pass, if there is nothing to decide about it. */
  public boolean startIfUsual(Name name, String uri, Attributes attributes) throws IOException {
    if (attributes.getLength() > 0) {
      return beginIfUsual(name, uri) && quick.addAll(attributes) && finishIfUsual(name);
    }
    boolean usual = makeWayForChild() && quick.writeBare(name, uri);
    if (usual) {
      push(name);
    }
    return usual;
  }

  /** Begins the draft of a start tag. The tag must follow, by one way or the other. */
  public boolean beginIfUsual(Name name, String uri) throws IOException {
    return makeWayForChild() && quick.begin(name, uri);
  }

  private boolean makeWayForChild() throws IOException {
    boolean usual = elements.depth() > 0 && elements.depth() < maxDepth;
    if (usual) {
      beforeStartTag();
    }
    return usual;
  }

  /** Starts the element that has been drafted. */
  public boolean finishIfUsual(Name name) {
    boolean usual = quick.finish();
    if (usual) {
      push(name);
    }
    return usual;
  }

  /** Starts the element that has been drafted and writes text in it, or does neither. */
  public boolean finishIfUsual(Name name, String characters) {
    boolean usual = layout == null && text.isPlain() && !listsElements && quick.finish(characters);
    if (usual) {
      push(name);
      empty = false;
    }
    return usual;
  }

  /** Whether an unprefixed name is in a namespace. */
  public boolean hasDefaultNamespace() {
    return !namespaces.bindings.defaultBinding().uri.isEmpty();
  }

  /** Ends an element other than a root, if this is the very string that it was started with. */
  @SuppressWarnings("ReferenceEquality")
  public boolean endIfUsual(@Nullable String localName) throws IOException {
    boolean usual = elements.depth() > 1 && elements.top().local == localName;
    if (usual) {
      end();
    }
    return usual;
  }

  /** Writes characters inside an element. */
  public boolean charactersIfUsual(char[] chars, int from, int to) throws IOException {
    boolean usual = elements.depth() > 0 && from <= to;
    if (usual) {
      characters(chars, from, to, Syntax.TEXT, false);
    }
    return usual;
  }

  /** Writes a comment inside an element. */
  boolean commentIfUsual(char[] chars, int from, int to) throws IOException {
    boolean usual =
        elements.depth() > 0 && from <= to && escaper.rules().isPlainComment(chars, from, to);
    if (usual) {
      beforeNode();
      output.buffer.put("<!--");
      escaper.write(chars, from, to, Syntax.RAW);
      output.buffer.put("-->");
      afterNode();
    }
    return usual;
  }

  /** Starts an element. Where {@code strict}, a prefix that nothing declares is refused. */
  void start(Tag tag, boolean strict) throws IOException {
    write(tag, strict);
    output.buffer.put('>');
    push(tag.name);
  }

  /** Writes as much of a start tag as there is, and leaves it open. */
  void write(Tag tag, boolean strict) throws IOException {
    quick.cancel();
    checkDepth(elements.depth(), maxDepth);
    int firstBinding = namespaces.bindings.size();
    namespaces.resolve(tag, elements.depth() + 1, strict);
    if (!tag.begun) {
      beforeStartTag();
    }
    tags.write(tag, firstBinding);
  }

  private void beforeStartTag() throws IOException {
    empty = false;
    text.end();
    if (layout != null) {
      layout.beforeStartTag();
    }
  }

  private void push(Name name) {
    elements.push(name);
    empty = true;
    if (layout != null) {
      layout.afterStartTag(
          tags.preservesSpace() || (listsElements && isListed(name, verbatimElements)));
    }
    noteCdataElement();
  }

  /** Takes an element for open whose start tag somebody else wrote. */
  void adopt(Name name) {
    elements.push(name);
    if (layout != null) {
      layout.afterStartTag(true);
    }
  }

  void end() throws IOException {
    text.end();
    if (layout != null) {
      layout.beforeEnd();
    }
    namespaces.bindings.endElement(elements.depth());
    tags.end(elements.pop(), empty);
    empty = false;
    if (layout != null) {
      layout.afterEndTag();
    }
    noteCdataElement();
  }

  private void noteCdataElement() {
    if (listsElements) {
      boolean listed = elements.depth() > 0 && isListed(elements.top(), cdataElements);
      text.setInCdataElement(listed);
      if (listed && layout != null) {
        layout.beforeText();
      }
    }
  }

  private boolean isListed(Name name, Set<String> names) {
    return !names.isEmpty()
        && (names.contains(name.local)
            || names.contains('{' + namespaces.bindings.uri(name.prefix) + '}' + name.local));
  }

  void characters(char[] chars, int from, int to, Syntax syntax, boolean ignorable)
      throws IOException {
    empty = false;
    if (layout != null) {
      layout.beforeCharacters(chars, from, to, ignorable || text.trims());
    }
    if (syntax == Syntax.TEXT && text.isPlain()) {
      escaper.writeText(chars, from, to);
    } else if (from < to) {
      text.write(chars, from, to, syntax);
    }
  }

  /** Writes a string of text inside an element. */
  public boolean charactersIfUsual(String characters) throws IOException {
    boolean usual =
        elements.depth() > 0
            && layout == null
            && text.isPlain()
            && escaper.writeTextIfUsual(characters);
    empty &= !usual;
    return usual;
  }

  void startCdata() throws IOException {
    empty = false;
    text.startSection();
  }

  /** Notes that what follows is part of the text. */
  void beforeInline() throws IOException {
    empty = false;
    text.beforeInline();
  }

  /** Writes a comment or a processing instruction that has been checked. */
  void node(String start, String body, String end) throws IOException {
    beforeNode();
    output.literal(start, body, end);
    afterNode();
  }

  void beforeNode() throws IOException {
    empty = false;
    text.end();
    if (layout != null) {
      layout.beforeNode();
    }
  }

  void afterNode() {
    if (layout != null) {
      layout.afterNode();
    }
  }

  /** Keeps the top level so far out of the layout. */
  void skipTopLevel() {
    if (layout != null) {
      layout.skipTopLevel();
    }
  }

  /** Ends the top level. */
  void finish() throws IOException {
    text.end();
    if (layout != null) {
      layout.beforeEnd();
    }
  }

  /** Hands the destination everything, so nothing written so far can be taken back. */
  void drain() throws IOException {
    quick.cancel();
    empty = false;
    if (layout != null) {
      layout.drain();
    } else {
      output.buffer.drain();
    }
  }
}
