package org.saxwriter.cli.restyle;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.saxwriter.format.Format;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.Shift;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.saxwriter.internal.xml.XmlSpace;

/**
 * Corrects the white space that starts a line, in the elements that {@link Layout} would indent.
 * Each piece is held both unchanged and reindented, until it is known whether an element around it
 * holds text.
 */
final class Reindenter implements Pieces {
  private static final int NOWHERE = Integer.MAX_VALUE;

  private record Held(String kept, String changed) {}

  /** An open element, with the offset and the number of the piece at which its content starts. */
  private record Open(long offset, long piece) {}

  private final Format format;
  private final String step;
  private final ParsedDtd dtd;
  private final Pieces next;
  private final List<Held> held = new ArrayList<>();
  private final List<Open> open = new ArrayList<>();
  private final Bindings scope = new Bindings();
  private long offset;
  private long sent;
  private long sendsAt = Layout.LOOK_AHEAD_UNITS;

  /** The depth of the outermost element that holds text or is left alone. */
  private int textDepth = NOWHERE;

  /** Whether nothing but spaces between its children keeps the root from being laid out. */
  boolean isRootSpaced;

  private boolean isOff;
  private boolean hasChild;

  /** Whether an element has ended on this line, and whether space has followed it. */
  private boolean afterElement;

  private boolean isSpaced;

  /** The white space since the last node. */
  private String run = "";

  // The indentation of the present line.
  private String oldIndent = "";
  private String newIndent = "";

  Reindenter(Format format, ParsedDtd dtd, Pieces next) {
    this.format = format;
    this.dtd = dtd;
    this.next = next;
    step = format.indent().orElseThrow();
  }

  private boolean laysOut() {
    return !open.isEmpty() && open.size() < textDepth;
  }

  @Override
  public void add(Piece kind, String text) throws IOException {
    if (kind == Piece.TEXT
        && laysOut()
        && run.length() + text.length() <= Layout.LOOK_AHEAD
        && XmlChars.isBlank(text)) {
      run = run.isEmpty() ? text : run + text;
      return;
    }
    afterElement = afterElement && Shift.lastLine(run) == 0;
    isSpaced = afterElement && (isSpaced || !run.isEmpty()) && !format.allData() && !isOff;
    if (kind == Piece.TEXT || kind == Piece.CDATA) {
      isRootSpaced = isRootSpaced && (open.size() != 1 || XmlChars.isBlank(text));
      noteText();
    } else if (kind == Piece.START_TAG && isSpaced) {
      isRootSpaced |= open.size() == 1 && laysOut();
      noteText();
    }
    endRun(kind == Piece.END_TAG);
    isOff = Pieces.isOffAfter(isOff, kind, text);
    hasChild = true;
    switch (kind) {
      case START_TAG -> start(text);
      case END_TAG -> {
        hold(
            text,
            Piece.hasBreak(text) && laysOut() && !isOff
                ? new Shift(oldIndent, newIndent).ofSpace(text.substring(0, text.length() - 1))
                    + '>'
                : text);
        end();
      }
      default -> {
        hold(text, text);
        newIndent = Piece.hasBreak(text) ? oldIndent : newIndent;
      }
    }
    if (offset >= sendsAt || open.isEmpty()) {
      send();
    }
  }

  private void endRun(boolean beforeEndTag) {
    if (run.isEmpty()) {
      return;
    }
    String changed = run;
    int lineStart = Shift.lastLine(run);
    if (lineStart > 0) {
      oldIndent = run.substring(lineStart);
      boolean stays = isOff || !laysOut() || (beforeEndTag && !hasChild);
      newIndent = stays ? oldIndent : step.repeat(open.size() - (beforeEndTag ? 1 : 0));
      changed = newIndent.equals(oldIndent) ? run : run.substring(0, lineStart) + newIndent;
    }
    hold(run, changed);
    run = "";
  }

  private void start(String text) {
    boolean isFree = open.size() < textDepth;
    if (open.size() == format.maxDepth()) {
      throw new Refusal(
          "the indentation",
          "the elements are nested more than " + format.maxDepth() + " levels deep");
    }
    boolean mayChange =
        format.attributePerLine()
            || format.lineWidth() > 0
            || (!oldIndent.equals(newIndent) && Piece.hasBreak(text));
    hold(text, isFree && !isOff && mayChange ? layOut(new TagText(text)) : text);

    boolean isLeftAlone = false;
    if (isFree
        && (text.contains(XmlSpace.NAME)
            || dtd.hasDefaults()
            || !format.verbatimElements().isEmpty())) {
      TagText tag = new TagText(text);
      dtd.declare(tag, scope, open.size() + 1);
      isLeftAlone = isLeftAlone(tag);
    }
    open.add(new Open(offset, sent + held.size()));
    textDepth = isLeftAlone ? open.size() : textDepth;
    hasChild = false;
    afterElement = false;
    if (TagText.isEmptyTag(text)) {
      end();
    }
  }

  private boolean isLeftAlone(TagText tag) {
    String spelled = tag.value(XmlSpace.NAME);
    String space =
        spelled != null
            ? dtd.attributeValue(spelled)
            : dtd.defaults(tag.name).getOrDefault(XmlSpace.NAME, "");
    String local = QualifiedNames.localName(tag.name);
    return XmlSpace.isPreserve(space)
        || QualifiedNames.isListed(
            format.verbatimElements(), scope.uri(QualifiedNames.prefix(tag.name)), local);
  }

  private String layOut(TagText tag) {
    new Shift(oldIndent, newIndent).applyTo(tag);
    if ((format.attributePerLine() && tag.attributes.size() > 1) || isTooWide(tag)) {
      String line = format.lineSeparator().text() + step.repeat(open.size() + 1);
      tag.attributes.replaceAll(attribute -> attribute.after(line));
    }
    return tag.toString();
  }

  private boolean isTooWide(TagText tag) {
    return format.lineWidth() > 0
        && (step.repeat(open.size()) + tag)
            .lines()
            .anyMatch(line -> line.codePointCount(0, line.length()) > format.lineWidth());
  }

  private void end() {
    textDepth = textDepth == open.size() ? NOWHERE : textDepth;
    scope.endElement(open.size());
    open.remove(open.size() - 1);
    hasChild = true;
    afterElement = true;
    isSpaced = false;
  }

  private void hold(String kept, String changed) {
    held.add(new Held(kept, changed));
    offset += kept.length();
  }

  private boolean isUndecided(Open element) {
    return offset - element.offset <= Layout.LOOK_AHEAD_UNITS;
  }

  private void noteText() {
    if (laysOut()) {
      textDepth = open.size();
      Open element = open.get(textDepth - 1);
      for (int i = (int) (element.piece - sent); isUndecided(element) && i < held.size(); i++) {
        held.set(i, new Held(held.get(i).kept, held.get(i).kept));
      }
    }
  }

  private void send() throws IOException {
    int count = held.size();
    for (int depth = Math.min(open.size(), textDepth - 1);
        depth > 0 && isUndecided(open.get(depth - 1));
        depth--) {
      count = (int) (open.get(depth - 1).piece - sent);
    }
    List<Held> decided = held.subList(0, count);
    StringBuilder all = new StringBuilder();
    for (Held piece : decided) {
      all.append(piece.changed);
    }
    next.add(Piece.TEXT, all.toString());
    decided.clear();
    sent += count;
    sendsAt = offset + Layout.LOOK_AHEAD;
  }
}
