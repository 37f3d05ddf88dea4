package org.saxwriter.internal.stage.layout;

import java.io.IOException;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Role;
import org.saxwriter.internal.xml.Setting;
import org.saxwriter.internal.xml.XmlChars;
import org.saxwriter.internal.xml.XmlSpace;
import org.xml.sax.Attributes;

/**
 * Indents XML, and never changes what it says.
 *
 * <p>All events are written as they came, and the {@link Gaps} around each element's children are
 * noted. If the {@link TextFinder} finds text in the element, as in {@code <p><b>un</b>tied</p>},
 * its gaps are forgotten. Where the {@link LookAhead} says that it is too late for that, the text
 * is refused.
 */
public final class Layout extends Stage implements Buffer.Editor {
  /** How many characters of an element are searched for text before it is indented. */
  public static final int LOOK_AHEAD = 16_384;

  /**
   * The look-ahead in bytes or chars of output. In the worst case a character takes 11 of them: in
   * CDATA where every other character needs a reference.
   */
  public static final int LOOK_AHEAD_UNITS = LOOK_AHEAD * 11;

  /** The look-ahead for a tree, which is in memory anyway. It is as much as the buffer can hold. */
  public static final int WHOLE_TREE = 1 << 29;

  private final StageContext context;
  private final ElementStack elements;
  private final Bindings scope;
  private final Buffer buffer;
  private final Gaps gaps;
  private final TagLines tagLines;
  private final LookAhead lookAhead;
  private TextFinder finder;

  /**
   * The outermost depth that is indented: 1 in a document, whose top level is left to the core, and
   * 0 in a fragment.
   */
  private final int floor;

  @SuppressWarnings("NullAway.Init") // set by configure
  private ElementList verbatimElements;

  @SuppressWarnings("NullAway.Init")
  private ElementList cdataElements;

  /**
   * Whether the format lists elements or breaks tags. If not, each tag is spared those questions.
   */
  private boolean hasTagOptions;

  private boolean allData;
  private boolean trims;
  private boolean keepsLines;
  private boolean breaksLines;
  private boolean breaksOutside;
  private int stepWidth;

  /**
   * The character that the format indents with, or zero if it mixes tabs and spaces or does not end
   * lines with LF.
   */
  private char stepChar;

  /** Whether the open start tag has {@code xml:space="preserve"}. */
  private boolean preservesSpace;

  /** The offset of that part of the white space since the last node which can still be replaced. */
  private long runStart;

  /**
   * Whether a line break of that white space has been flushed. It then stays as it is, so as not to
   * get a second one.
   */
  private boolean runIsFinal;

  /** Whether a later stage has trimmed or normalized any text, which cannot be taken back. */
  private boolean hasChangedText;

  private boolean flushing;

  /** Whether the output is a document, or else what the top level of the fragment holds so far. */
  public enum Top {
    DOCUMENT,
    NOTHING,
    ELEMENTS,
    CHARACTERS
  }

  /**
   * Is followed by {@link #start} or {@link #continueFrom}. {@code bound} gives the look-ahead in
   * bytes or chars of output.
   */
  public Layout(StageContext context, Top top, IntSupplier bound) {
    this.context = context;
    elements = context.elements();
    scope = context.namespaces().scope();
    buffer = context.buffer();
    gaps = new Gaps(buffer);
    tagLines = new TagLines(context.writer().tags, gaps);
    floor = top == Top.DOCUMENT ? 1 : 0;
    lookAhead = new LookAhead(gaps, bound);
    finder = new TextFinder(context.prose(), this::keyAt);
  }

  /**
   * Starts indenting at the present position. Elements that are open already may hold text, so they
   * are left alone. So is a top level that has characters.
   */
  public void start(Top top) {
    boolean inTag = elements.isInTag();
    runStart = buffer.offset() - (inTag ? buffer.held() : 0);
    lookAhead.enter(0, runStart);
    if (top == Top.ELEMENTS) {
      finder.afterElement();
    } else if (top == Top.CHARACTERS) {
      finder.leaveAlone();
    }
    enterOpenElements(elements.depth() - (inTag ? 1 : 0), true);
    buffer.setEditor(this);
  }

  /**
   * Goes on from the real output's layout, in a trial. Its output is thrown away, so it needs no
   * indentation.
   */
  public void continueFrom(Layout real) {
    lookAhead.continueFrom(real.lookAhead);
    finder = real.finder.copy(context.prose());
    runStart = real.runStart;
    runIsFinal = real.runIsFinal;
    hasChangedText = real.hasChangedText;
    // An earlier stage may still hold the last start tag.
    enterOpenElements(elements.depth(), false);
  }

  private void enterOpenElements(int depth, boolean isVerbatim) {
    while (finder.depth() < depth) {
      finder.enter(Role.DATA, isVerbatim);
      lookAhead.enter(finder.depth(), runStart);
    }
  }

  public static boolean isWanted(Format format) {
    return format.indent().isPresent() || format.textMode() != TextMode.PRESERVE;
  }

  /** Sets the format, from the present run of white space on. */
  @Override
  public void configure(Format format) {
    gaps.setFormat(runStart, format);
    finder.configure(format);
    tagLines.configure(format);
    allData = format.allData();
    trims = format.textMode() == TextMode.TRIM;
    keepsLines = format.linesKept() && format.textMode() == TextMode.PRESERVE;
    breaksLines = format.indent().isPresent();
    breaksOutside = format.outerLineBreaks();
    stepWidth = format.indent().orElse("").length();
    stepChar = stepChar(format);
    verbatimElements = context.listOf(format.verbatimElements());
    cdataElements = context.listOf(format.cdataElements());
    hasTagOptions =
        format.attributePerLine()
            || format.lineWidth() > 0
            || !format.verbatimElements().isEmpty()
            || !format.cdataElements().isEmpty();
    if (finder.depth() > 0) {
      noteCdataElement();
    }
  }

  private static char stepChar(Format format) {
    String step = format.indent().orElse("");
    boolean isUniform = !step.isEmpty() && step.replace(step.substring(0, 1), "").isEmpty();
    return isUniform && format.lineSeparator() == LineSeparator.LF ? step.charAt(0) : 0;
  }

  private void noteCdataElement() {
    if (hasTagOptions && cdataElements.hasInnermost()) {
      leaveAlone();
    }
  }

  /** Whether the innermost element's white space must not even be trimmed or normalized. */
  public boolean isVerbatim() {
    return finder.isVerbatim();
  }

  /**
   * Whether the innermost element, or else the top level, holds text or is inside an element that
   * does.
   */
  public boolean isInText() {
    return finder.isInText();
  }

  public @Nullable Unindented unindented() {
    return finder.unindented();
  }

  public void noteChangedText() {
    hasChangedText = true;
  }

  private boolean laysOut() {
    return !finder.isInText() && finder.depth() >= floor;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    beforeStartTag(uri, name, buffer.offset());
    next.startTag(uri, name, naming);
  }

  @Override
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    long start = buffer.offset();
    if (!next.tryStartTag(uri, name, naming, atts)) {
      return false;
    }
    beforeStartTag(uri, name, start);
    afterStartTag(uri, name);
    return true;
  }

  private void beforeStartTag(String uri, Name name, long offset) {
    if (finder.beforeElement()) {
      noteText();
    }
    beforeNode(offset, finder.mustKeepRunIfInline() && roleOf(uri, name) == Role.INLINE);
    preservesSpace = false;
    tagLines.beforeStartTag();
  }

  private Role roleOf(String given, Name name) {
    // A producer that knows no namespaces gives no URI, but may have declared one.
    String uri = given.isEmpty() ? scope.uri(name.prefix) : given;
    int depth = finder.depth();
    return finder.roleOf(
        uri, name.local, name.text, depth == 0 ? "" : elements.get(depth - 1).local);
  }

  private int keyAt(int depth) {
    Name name = elements.get(depth - 1);
    return Prose.keyOf(scope.uri(name.prefix), name.local);
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    next.attribute(uri, name, value, escaping);
    preservesSpace |= XmlSpace.preserves(uri, name.text, value);
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
    afterStartTag("", elements.top());
  }

  private void afterStartTag(String uri, Name name) {
    Role role = roleOf(uri, name);
    boolean isInText = finder.isInText();
    if (role == Role.SIGNATURE && finder.depth() > 0) {
      takeAllBack();
    } else if (hasTagOptions) {
      tagLines.afterStartTag(finder.depth(), isInText);
    }
    finder.enter(role, preservesSpace || (hasTagOptions && verbatimElements.hasInnermost()));
    if (!isInText) {
      startRun();
      lookAhead.enter(finder.depth(), runStart);
      noteCdataElement();
    }
  }

  /** Undoes the layout of the whole root, or refuses the signature that needs it undone. */
  private void takeAllBack() {
    if (hasChangedText || lookAhead.hasFinalGap(1, runStart)) {
      throw Unindented.lateSignature();
    }
    lookAhead.takeBack(1, runStart);
  }

  @Override
  public void endElement() throws IOException {
    if (hasTagOptions
        && tagLines.lacksRoomForSlash()
        && buffer.offset() == lookAhead.start(finder.depth())
        && context.writer().tags.space(0) >= buffer.delivered()) {
      tagLines.breakAtSpaces(finder.depth());
    }
    beforeEnd();
    next.endElement();
    finder.leave();
    startRun();
    noteCdataElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (escaping == Escaping.RAW && !XmlChars.isSpace(chars, from, to)) {
      // Raw output may be markup, so it proves nothing about the element.
      leaveAlone();
    } else if (finder.characters(chars, from, to, trims || escaping.isIgnorable())) {
      noteText();
    }
    next.text(chars, from, to, escaping);
  }

  @Override
  public boolean tryText(String text) throws IOException {
    boolean mayBeLate = !elements.isInTag() && finder.hasChild() && laysOut();
    if (mayBeLate || text.isEmpty() || XmlChars.isSpace(text.charAt(0)) || !next.tryText(text)) {
      return false;
    }
    if (elements.isInTag()) {
      afterStartTag("", elements.top());
    }
    if (finder.text()) {
      noteText();
    }
    return true;
  }

  @Override
  public void markAsText() throws IOException {
    if (finder.text()) {
      noteText();
    }
    next.markAsText();
  }

  /**
   * Stops laying out the innermost element, which holds text. Most such elements have no gap to
   * take back.
   */
  private void noteText() {
    if (lookAhead.hasGaps(finder.depth())) {
      noteLateText();
    } else if (finder.depth() >= floor) {
      finder.leaveAlone();
    }
  }

  /** Takes back the layout of the innermost element, or else refuses its text. */
  private void noteLateText() {
    int depth = finder.depth();
    if (!allData && laysOut() && lookAhead.hasFinalHarm(depth, runStart)) {
      String rule =
          "its earlier content has been laid out as data and written, which changed what it says";
      Refusal refusal =
          depth == 0
              ? new Refusal("text at the top level of the fragment", rule)
              : new Refusal(
                      "the text of the element " + Refusal.quote(elements.get(depth - 1).text),
                      rule)
                  .withRemedy(Setting.VERBATIM, "can leave that element alone");
      throw refusal.withRemedy(Setting.ALL_DATA, "lays it out regardless");
    }
    leaveAlone();
  }

  /** Stops laying out the innermost element, and takes back as much of its layout as it can. */
  public void leaveAlone() {
    if (laysOut()) {
      if (lookAhead.hasGaps(finder.depth())) {
        lookAhead.takeBack(finder.depth(), runStart);
      }
      finder.leaveAlone();
    }
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    beforeComment();
    next.comment(chars, from, to);
    afterComment();
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    beforeComment();
    next.instruction(target, data);
    afterComment();
  }

  @Override
  public void beforeDoctype() throws IOException {
    beforeComment();
    next.beforeDoctype();
  }

  @Override
  public void afterDoctype() throws IOException {
    next.afterDoctype();
    afterComment();
  }

  private void beforeComment() {
    if (finder.beforeComment()) {
      noteText();
    }
    beforeNode(buffer.offset(), finder.mustKeepRunIfInline());
  }

  private void afterComment() {
    finder.afterComment();
    startRun();
  }

  @Override
  public void end() throws IOException {
    next.end();
    beforeEnd();
  }

  private void beforeNode(long offset, boolean keepsRun) {
    if (laysOut() && !keepsRun) {
      int depth = finder.depth();
      endRun(offset, depth == 0 && !(finder.hasChild() && breaksOutside) ? Gaps.CLOSED : depth);
    } else {
      runStart = offset;
    }
  }

  private void beforeEnd() {
    if (finder.hasChild()) {
      if (finder.beforeEnd()) {
        noteText();
      } else if (laysOut()) {
        endRun(buffer.offset(), finder.depth() - 1);
      }
    }
  }

  private void startRun() {
    runStart = buffer.offset();
    runIsFinal = false;
  }

  private void endRun(long end, int level) {
    int length = (int) (end - runStart);
    if (keepsLines) {
      int indentation = finder.runLength - finder.runLineStart;
      if (finder.runHasBreak && !runIsFinal && indentation <= length) {
        gaps.addInLine(runStart + length - indentation, indentation, level);
      }
    } else if (!runIsFinal && (level == Gaps.CLOSED ? length > 0 : !isRunRight(length, level))) {
      gaps.add(runStart, length, level);
      if ((finder.runLength == 0) == (breaksLines && level != Gaps.CLOSED)) {
        lookAhead.noteHarm();
      }
    }
    runStart += length;
  }

  /**
   * Whether the run already is what the layout would put there, and so needs no gap. For white
   * space that is known only if no stage has had a chance to change it on its way to the writer.
   */
  private boolean isRunRight(int length, int level) {
    return breaksLines
        ? length == finder.uniformLength
            && length == 1 + level * stepWidth
            && finder.runChar == stepChar
            && next instanceof MarkupWriter
        : length == 0 && finder.runLength == 0;
  }

  /** Indents the top level of a fragment at once, without waiting to see whether text follows. */
  @Override
  public void deliverComplete() throws IOException {
    lookAhead.noteFlush(buffer.offset());
    next.deliverComplete();
  }

  /** Indents the open elements at once, without waiting to see whether text follows. */
  @Override
  public void deliverAll() throws IOException {
    if (finder.hasEmptyValue() && !elements.isInTag()) {
      // The element may end without any other child, and must then not have gained a value.
      lookAhead.takeBack(finder.depth(), runStart);
    }
    flushing = true;
    try {
      next.deliverAll();
    } finally {
      flushing = false;
    }
    runStart = buffer.delivered();
    runIsFinal = finder.runHasBreak;
    lookAhead.noteFlush(runStart);
  }

  /**
   * Delivers the output so far and stops indenting. An open start tag has no gaps yet, and stays in
   * the buffer.
   */
  public void finish() throws IOException {
    if (elements.isInTag()) {
      flushing = true;
      buffer.deliver();
    } else {
      deliverAll();
    }
    buffer.setEditor(null);
  }

  @Override
  public int edit(long offset, int length) throws IOException {
    tagLines.afterStartTag(finder.depth(), finder.isInText());
    long end = offset + length;
    if (!flushing) {
      end = laysOut() ? Math.min(end, runStart) : end;
      end = lookAhead.finalUpTo(end, floor, finder.innermostLaidOut());
    }
    int done = (int) Math.max(0, end - offset);
    gaps.deliver(offset, done);
    return done;
  }
}
