package org.saxwriter.internal.stage.html;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.stage.layout.Unindented;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Vocabularies;
import org.saxwriter.internal.xml.XmlChars;
import org.saxwriter.internal.xml.XmlSpace;

/**
 * Indents HTML and XHTML. It replaces only the white space between two tags of block elements,
 * which no browser shows, and so needs no look-ahead.
 */
public final class HtmlLayout extends Stage {
  private static final int NOWHERE = Integer.MAX_VALUE;
  private static final int KEEPS_SPACE =
      Vocabulary.RAW_TEXT | Vocabulary.TEXT_ONLY | Vocabulary.SKIPS_LINE_FEED;

  /** What came last, apart from white space. */
  private enum Last {
    NOTHING,
    BLOCK_START,
    BLOCK_END,
    INLINE
  }

  private final ElementStack elements;

  /**
   * The outermost depth that is indented: 1 in a document, whose top level is left to the core, and
   * 0 in a fragment.
   */
  private final int floor;

  /** By depth, whether an open element is a block. */
  private final BitSet blocks = new BitSet();

  private final Set<String> verbatimNames = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private int verbatimDepth = NOWHERE;
  private int headDepth = NOWHERE;
  private Last last = Last.NOTHING;
  private boolean isOn;
  private boolean breaksOutside;
  private String lineBreak = "";
  private String step = "";

  /** A line break, and the indentation of the deepest level so far. */
  private char[] indentation = {};

  /** The white space since the last tag of a block. */
  private char[] held = {};

  private int heldLength;
  private Escaping heldEscaping = Escaping.TEXT;

  public HtmlLayout(ElementStack elements, Layout.Top top) {
    this.elements = elements;
    floor = top == Layout.Top.DOCUMENT ? 1 : 0;
    // Nothing is known of elements that are open already.
    verbatimDepth = elements.depth() > 0 ? 1 : NOWHERE;
  }

  @Override
  public void configure(Format format) {
    isOn = Layout.isWanted(format);
    breaksOutside = format.outerLineBreaks();
    lineBreak = format.indent().isPresent() ? format.lineSeparator().text() : "";
    step = format.indent().orElse("");
    indentation = new char[0];
    verbatimNames.clear();
    for (String name : format.verbatimElements()) {
      verbatimNames.add(name.substring(name.indexOf('}') + 1));
    }
  }

  public boolean isVerbatim() {
    return elements.depth() >= verbatimDepth;
  }

  private boolean isAfterBlock() {
    return last != Last.INLINE && isOn && !isVerbatim() && elements.depth() >= floor;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    int depth = elements.depth();
    if (isOn && Vocabularies.isSignature(uri, name.local)) {
      throw Unindented.lateSignature();
    }
    int traits = Vocabulary.traits(name);
    // A browser shows nothing of the head.
    boolean isBlock =
        Vocabulary.isHtml(uri) && ((traits & Vocabulary.BLOCK) != 0 || depth == headDepth);
    endRun(isBlock && last != Last.NOTHING, depth);
    next.startTag(uri, name, naming);
    blocks.set(depth + 1, isBlock);
    last = isBlock ? Last.BLOCK_START : Last.INLINE;
    if (isBlock && depth < 2 && name.text.equalsIgnoreCase("head")) {
      headDepth = depth + 1;
    }
    if ((traits & KEEPS_SPACE) != 0 || verbatimNames.contains(name.local)) {
      verbatimDepth = Math.min(verbatimDepth, depth + 1);
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    next.attribute(uri, name, value, escaping);
    if (XmlSpace.preserves(uri, name.text, value)) {
      verbatimDepth = Math.min(verbatimDepth, elements.depth());
    }
  }

  @Override
  public void endElement() throws IOException {
    int depth = elements.depth();
    boolean isBlock = blocks.get(depth);
    endRun(isBlock && last == Last.BLOCK_END, depth - 1);
    next.endElement();
    last = isBlock ? Last.BLOCK_END : Last.INLINE;
    verbatimDepth = depth == verbatimDepth ? NOWHERE : verbatimDepth;
    headDepth = depth == headDepth ? NOWHERE : headDepth;
  }

  /** Writes the held white space, or in its place a line break if that may stand here. */
  private void endRun(boolean mayBreak, int level) throws IOException {
    if (mayBreak && isAfterBlock() && (breaksOutside || elements.depth() > 0)) {
      int width = lineBreak.length() + level * step.length();
      if (indentation.length < width) {
        indentation = (lineBreak + step.repeat(2 * level)).toCharArray();
      }
      next.text(indentation, 0, width, Escaping.RAW_IGNORABLE);
    } else if (heldLength > 0) {
      next.text(held, 0, heldLength, heldEscaping);
    }
    heldLength = 0;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    int length = heldLength + to - from;
    if (!isAfterBlock()
        || escaping.isCdata
        || length > Layout.LOOK_AHEAD
        || !XmlChars.isSpace(chars, from, to)) {
      endBlockRun();
      next.text(chars, from, to, escaping);
    } else {
      held = length > held.length ? Arrays.copyOf(held, 2 * length) : held;
      System.arraycopy(chars, from, held, heldLength, to - from);
      heldLength = length;
      heldEscaping = escaping;
    }
  }

  private void endBlockRun() throws IOException {
    endRun(false, 0);
    last = Last.INLINE;
  }

  @Override
  public void markAsText() throws IOException {
    endBlockRun();
    next.markAsText();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    beforeNode();
    next.comment(chars, from, to);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    beforeNode();
    next.instruction(target, data);
  }

  /**
   * Precedes a comment or an instruction. One that directly follows a start tag may be part of a
   * text, and so gets no line of its own.
   */
  private void beforeNode() throws IOException {
    boolean breaks = last == Last.BLOCK_END || (last == Last.BLOCK_START && heldLength > 0);
    endRun(breaks, elements.depth());
    last = breaks || last == Last.NOTHING ? Last.BLOCK_END : last;
  }

  @Override
  public void beforeDoctype() throws IOException {
    endRun(last == Last.BLOCK_END, 0);
    next.beforeDoctype();
    last = Last.NOTHING;
  }

  @Override
  public void deliverAll() throws IOException {
    if (heldLength > 0) {
      endBlockRun();
    }
    next.deliverAll();
  }

  @Override
  public void end() throws IOException {
    heldLength = 0;
    next.end();
  }
}
