package org.saxwriter.internal.markup;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.xml.sax.Attributes;

/**
 * One step on the way from an event to the buffer. A stage passes on whatever it does not override,
 * and the last one, which has no next, overrides everything.
 *
 * <p>A start tag arrives as {@link #startTag}, its declarations and attributes, and {@link
 * #endStartTag}. Only {@link #deliverAll} and {@link #tryText} can come between them.
 */
public abstract class Stage {
  @SuppressWarnings("NullAway.Init") // set when the stages are chained, and not used by the last
  protected Stage next;

  /** Puts this stage ahead of another, and returns it. */
  public Stage before(Stage following) {
    next = following;
    return this;
  }

  /** The next stage. {@code FailedStage} overrides this to refuse every event. */
  protected Stage following() {
    return next;
  }

  public void startTag(String uri, Name name, Naming naming) throws IOException {
    following().startTag(uri, name, naming);
  }

  /**
   * Writes a whole start tag, if it declares nothing and its names can stand as they are. Otherwise
   * it does nothing, as in any stage that has to look at the tag.
   */
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    return false;
  }

  /**
   * A namespace declaration. The escaping is used only for one that keeps its place among the
   * attributes.
   */
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping)
      throws IOException {
    following().xmlns(prefix, uri, origin, escaping);
  }

  public void attribute(String uri, Name name, String value, Escaping escaping) throws IOException {
    following().attribute(uri, name, value, escaping);
  }

  public void endStartTag() throws IOException {
    following().endStartTag();
  }

  public void endElement() throws IOException {
    following().endElement();
  }

  /** Part of a text. Even an empty part is content, and in CDATA it starts a section. */
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    following().text(chars, from, to, escaping);
  }

  /**
   * Completes an open start tag and writes a text, if both can be done in one pass and without a
   * refusal. Otherwise it does neither, as in any stage that has to look at the text.
   */
  public boolean tryText(String text) throws IOException {
    return false;
  }

  public boolean tryText(char[] chars, int from, int to) {
    return false;
  }

  /**
   * Ends the present text, and makes the innermost element count as one that holds text, so that it
   * is not indented.
   */
  public void markAsText() throws IOException {
    following().markAsText();
  }

  /**
   * Passes on what is held back of the present text, and refuses half a surrogate pair at its end.
   */
  public void endHeldText() throws IOException {
    following().endHeldText();
  }

  /** A reference to an entity, after {@link #markAsText}. */
  public void reference(String name) throws IOException {
    following().reference(name);
  }

  public void comment(char[] chars, int from, int to) throws IOException {
    following().comment(chars, from, to);
  }

  /** A processing instruction. A space follows the target if there is data, even empty. */
  public void instruction(String target, @Nullable String data) throws IOException {
    following().instruction(target, data);
  }

  /** The DOCTYPE is written between this and {@link #afterDoctype}. */
  public void beforeDoctype() throws IOException {
    following().beforeDoctype();
  }

  public void afterDoctype() throws IOException {
    following().afterDoctype();
  }

  /** Gives the destination all that is complete. No element is open. */
  public void deliverComplete() throws IOException {
    following().deliverComplete();
  }

  /** Gives the destination everything, so that nothing written so far can be taken back. */
  public void deliverAll() throws IOException {
    following().deliverAll();
  }

  /** Applies a new format to a stage that is kept when the format changes. */
  public void configure(Format format) {}

  /**
   * A copy of the output method's checks for trying events out, or null if it has none. An open
   * start tag counts as complete in it.
   */
  public @Nullable MethodChecks trialChecks() {
    return null;
  }

  /** The output ends. No element is open. */
  public void end() throws IOException {
    following().end();
  }
}
