package org.saxwriter.internal.stage.html;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.TextStage;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Adds a {@code meta} element that names the encoding at the start of the {@code head}, and drops
 * any that the head had. This stage gets the events from the head's start tag to its end tag.
 */
final class CharsetMeta extends TextStage {
  private static final Name HTTP_EQUIV = Name.of("http-equiv", Name.OF_ATTRIBUTE);
  private static final Name CONTENT = Name.of("content", Name.OF_ATTRIBUTE);
  private static final Name META = Name.of("meta", Name.OF_ELEMENT);

  private final ElementStack elements;
  private final String contentType;
  private final Escaping valueEscaping;

  /** The depth of the open head, or zero. */
  private int headDepth;

  /** Writes the new element, once the head's start tag is complete. */
  private @Nullable Action addition;

  /** The start tag of one of the head's meta elements, until it is known whether it stays. */
  private final List<Action> held = new ArrayList<>();

  private boolean heldNamesCharset;

  CharsetMeta(ElementStack elements, String contentType, Escaping valueEscaping) {
    this.elements = elements;
    this.contentType = contentType;
    this.valueEscaping = valueEscaping;
  }

  static boolean isHead(String uri, Name name) {
    return is("head", uri, name);
  }

  boolean isInHead() {
    return headDepth > 0;
  }

  @Override
  protected Stage following() {
    return next;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    endText();
    int depth = elements.depth();
    if (isInHead() && depth == headDepth && is("meta", uri, name)) {
      hold(uri, name, naming);
      return;
    }
    next.startTag(uri, name, naming);
    if (headDepth == 0) {
      headDepth = depth + 1;
      addition = () -> add(uri, META.withPrefix(name.prefix), naming);
    }
  }

  private static boolean is(String wanted, String uri, Name name) {
    return name.local.length() == wanted.length()
        && name.local.equalsIgnoreCase(wanted)
        && Vocabulary.isHtml(uri);
  }

  private void hold(String uri, Name name, Naming naming) {
    elements.push(name);
    held.add(() -> next.startTag(uri, name, naming));
    heldNamesCharset = false;
  }

  private void add(String uri, Name meta, Naming naming) throws IOException {
    next.startTag(uri, meta, naming);
    next.attribute("", HTTP_EQUIV, "Content-Type", valueEscaping);
    next.attribute("", CONTENT, contentType, valueEscaping);
    next.endStartTag();
    next.endElement();
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    if (held.isEmpty()) {
      next.xmlns(prefix, uri, origin, escaping);
    } else {
      held.add(() -> next.xmlns(prefix, uri, origin, escaping));
    }
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    if (held.isEmpty()) {
      next.attribute(uri, name, value, escaping);
    } else {
      held.add(() -> next.attribute(uri, name, value, escaping));
      String key = Vocabulary.key(name);
      heldNamesCharset |=
          key.equals("charset")
              || (key.equals(HTTP_EQUIV.text) && value.strip().equalsIgnoreCase("Content-Type"));
    }
  }

  @Override
  public void endStartTag() throws IOException {
    if (!held.isEmpty()) {
      held.add(() -> next.endStartTag());
      if (!heldNamesCharset) {
        endText();
      }
      return;
    }
    next.endStartTag();
    Action due = addition;
    if (due != null) {
      addition = null;
      due.run();
    }
  }

  @Override
  public void endElement() throws IOException {
    if (held.isEmpty()) {
      next.endElement();
      headDepth = elements.depth() < headDepth ? 0 : headDepth;
    } else {
      held.clear();
      elements.pop();
    }
  }

  /**
   * Writes the held {@code meta} start tag after all, because something follows inside it that
   * would be lost otherwise.
   */
  @Override
  protected void endText() throws IOException {
    if (!held.isEmpty()) {
      List<Action> events = List.copyOf(held);
      held.clear();
      elements.pop();
      for (Action event : events) {
        event.run();
      }
    }
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (held.isEmpty() || !XmlChars.isSpace(chars, from, to)) {
      endText();
      next.text(chars, from, to, escaping);
    }
  }

  @Override
  public void markAsText() throws IOException {
    endText();
    next.markAsText();
  }

  @Override
  public void deliverAll() throws IOException {
    endText();
    next.deliverAll();
  }
}
