package org.saxwriter.internal.markup;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Slicer;
import org.saxwriter.internal.output.Syntax;

/**
 * One step on the way from an event to the buffer. A stage passes on whatever it does not override,
 * and the last one, which has no next, overrides everything.
 *
 * <p>A start tag arrives as {@link #startTag}, its declarations and attributes, and {@link
 * #endStartTag}. Only {@link #flush} can come between them.
 */
public abstract class Stage {
  @SuppressWarnings("NullAway.Init") // set when the stages are chained, and not used by the last
  protected Stage next;

  /** Puts this stage ahead of another, and returns it. */
  public final Stage before(Stage following) {
    next = following;
    return this;
  }

  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.startTag(uri, name, naming);
  }

  /** A namespace declaration. The syntax counts only for one that keeps its place. */
  public void declaration(String prefix, String uri, Origin origin, Syntax syntax)
      throws IOException {
    next.declaration(prefix, uri, origin, syntax);
  }

  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    next.attribute(uri, name, value, syntax);
  }

  public void endStartTag() throws IOException {
    next.endStartTag();
  }

  public void endElement() throws IOException {
    next.endElement();
  }

  /** Part of a text. Even an empty part is content, and in CDATA it starts a section. */
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    next.text(chars, from, to, syntax);
  }

  /** The same for a string, which a stage sees in slices unless it overrides this. */
  public void text(String text, Syntax syntax, Slicer slicer) throws IOException {
    slicer.send(text, 0, text.length(), syntax, this, Stage::text);
  }

  /** Text that its producer calls ignorable. */
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    next.whitespace(chars, from, to, syntax);
  }

  /** Ends the characters so far, and makes what follows part of the same text. */
  public void inline() throws IOException {
    next.inline();
  }

  /** A reference to an entity, after {@link #inline}. */
  public void reference(String name) throws IOException {
    next.reference(name);
  }

  public void comment(char[] chars, int from, int to) throws IOException {
    next.comment(chars, from, to);
  }

  /** A processing instruction. A space follows the target if there is data, even empty. */
  public void instruction(String target, @Nullable String data) throws IOException {
    next.instruction(target, data);
  }

  /** The DOCTYPE is written between this and {@link #afterDoctype}. */
  public void beforeDoctype() throws IOException {
    next.beforeDoctype();
  }

  public void afterDoctype() throws IOException {
    next.afterDoctype();
  }

  /** Gives the destination all that is complete. No element is open. */
  public void handOver() throws IOException {
    next.handOver();
  }

  /** Gives the destination everything, so that nothing written so far can be taken back. */
  public void flush() throws IOException {
    next.flush();
  }

  /** Ends the top level. */
  public void end() throws IOException {
    next.end();
  }
}
