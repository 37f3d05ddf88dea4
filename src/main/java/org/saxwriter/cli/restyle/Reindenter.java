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
import org.saxwriter.internal.stage.layout.TextFinder;
import org.saxwriter.internal.stage.layout.Unindented;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Role;
import org.saxwriter.internal.xml.XmlChars;
import org.saxwriter.internal.xml.XmlSpace;

/**
 * Corrects the white space that starts a line, in the elements that {@link Layout} would indent.
 * Each piece is held both unchanged and reindented, until it is known whether an element around it
 * holds text.
 */
final class Reindenter implements Pieces {

  private record Held(String kept, String changed) {
    boolean isUnchanged() {
      return kept.equals(changed);
    }
  }

  /** An open element, with the offset and the number of the piece at which its content starts. */
  private record Open(String localName, int key, long offset, long piece) {}

  final TextFinder finder;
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

  private boolean hasSentChange;
  private boolean isOff;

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
    finder = new TextFinder(dtd.prose, depth -> open.get(depth - 1).key);
    finder.configure(format);
  }

  private boolean laysOut() {
    return !open.isEmpty() && !finder.isInText();
  }

  @Override
  public void add(Piece kind, String text) throws IOException {
    if (!open.isEmpty() && showsText(kind, text)) {
      takeBack(open.get(open.size() - 1));
      finder.leaveAlone();
    }
    if (kind == Piece.TEXT && laysOut()) {
      run = run.isEmpty() ? text : run + text;
      return;
    }
    endRun(kind == Piece.END_TAG);
    isOff = Pieces.isOffAfter(isOff, kind, text);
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
        if (kind == Piece.COMMENT || kind == Piece.INSTRUCTION) {
          finder.afterComment();
        }
      }
    }
    if (offset >= sendsAt || open.isEmpty()) {
      send();
    }
  }

  private boolean showsText(Piece kind, String text) {
    return switch (kind) {
      case TEXT ->
          XmlChars.isBlank(text)
              ? finder.characters(text.toCharArray(), 0, text.length(), isOff)
              : finder.text();
      case CDATA -> finder.text();
      case START_TAG -> finder.beforeElement();
      case END_TAG -> finder.beforeEnd();
      default -> finder.beforeComment();
    };
  }

  private void endRun(boolean beforeEndTag) {
    if (run.isEmpty()) {
      return;
    }
    String changed = run;
    int lineStart = Shift.lastLine(run);
    if (lineStart > 0) {
      oldIndent = run.substring(lineStart);
      boolean stays = isOff || !laysOut() || (beforeEndTag && !finder.hasChild());
      newIndent = stays ? oldIndent : step.repeat(open.size() - (beforeEndTag ? 1 : 0));
      changed = newIndent.equals(oldIndent) ? run : run.substring(0, lineStart) + newIndent;
    }
    hold(run, changed);
    run = "";
  }

  private void start(String text) {
    if (open.size() == format.maxDepth()) {
      throw new Refusal(
          "the indentation",
          "the elements are nested more than " + format.maxDepth() + " levels deep");
    }
    boolean mayChange =
        format.attributePerLine()
            || format.lineWidth() > 0
            || (!oldIndent.equals(newIndent) && Piece.hasBreak(text));
    TagText tag = new TagText(text);
    dtd.declare(tag, scope, open.size() + 1);
    String uri = scope.uri(QualifiedNames.prefix(tag.name));
    String local = QualifiedNames.localName(tag.name);
    Role role =
        finder.roleOf(
            uri, local, tag.name, open.isEmpty() ? "" : open.get(open.size() - 1).localName);
    hold(text, !finder.isInText() && !isOff && mayChange ? layOut(tag) : text);
    if (role == Role.SIGNATURE && !open.isEmpty()) {
      if (hasSentChange
          || !(isUndecided(open.get(0)) || held.stream().allMatch(Held::isUnchanged))) {
        throw Unindented.lateSignature();
      }
      takeBack(open.get(0));
    }
    open.add(new Open(local, Prose.keyOf(uri, local), offset, sent + held.size()));
    finder.enter(
        role,
        preservesSpace(tag) || QualifiedNames.isListed(format.verbatimElements(), uri, local));
    if (TagText.isEmptyTag(text)) {
      end();
    }
  }

  private boolean preservesSpace(TagText tag) {
    String spelled = tag.value(XmlSpace.NAME);
    String space =
        spelled != null
            ? dtd.attributeValue(spelled)
            : dtd.defaults(tag.name).getOrDefault(XmlSpace.NAME, "");
    return XmlSpace.isPreserve(space);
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
    finder.leave();
    scope.endElement(open.size());
    open.remove(open.size() - 1);
  }

  private void hold(String kept, String changed) {
    held.add(new Held(kept, changed));
    offset += kept.length();
  }

  private boolean isUndecided(Open element) {
    return offset - element.offset <= Layout.LOOK_AHEAD_UNITS;
  }

  /**
   * Gives an element's content its old indentation again, unless the element is past the
   * look-ahead.
   */
  private void takeBack(Open element) {
    for (int i = (int) Math.max(0, element.piece - sent);
        isUndecided(element) && i < held.size();
        i++) {
      held.set(i, new Held(held.get(i).kept, held.get(i).kept));
    }
  }

  private void send() throws IOException {
    int count = held.size();
    for (int depth = finder.innermostLaidOut();
        depth > 0 && isUndecided(open.get(depth - 1));
        depth--) {
      count = (int) (open.get(depth - 1).piece - sent);
    }
    List<Held> decided = held.subList(0, count);
    StringBuilder all = new StringBuilder();
    for (Held piece : decided) {
      all.append(piece.changed);
      hasSentChange |= !piece.isUnchanged();
    }
    next.add(Piece.TEXT, all.toString());
    decided.clear();
    sent += count;
    sendsAt = offset + Layout.LOOK_AHEAD;
  }
}
