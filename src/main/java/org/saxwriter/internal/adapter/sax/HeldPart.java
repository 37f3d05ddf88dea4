package org.saxwriter.internal.adapter.sax;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/**
 * The events of one call of {@code allOrNothing}. They go to a trial writer, which refuses what the
 * real one would, and are recorded. The real writer and the handlers downstream get them only once
 * the trial has accepted them all.
 */
public final class HeldPart {

  /** Each level sends a part's events again, so deep nesting takes quadratic time. */
  private static final int DEEPEST = 100;

  public final SaxAdapter trial;

  /** Takes the events for the writer. */
  public final EventRecording written;

  /**
   * Takes the events for the handlers downstream. Those get a few less, such as no start of a
   * nested document.
   */
  public final FullHandler passedOn;

  private final SaxAdapter owner;
  private final Serializer real;
  private final int depth;
  private final int level;
  private boolean isWhole;

  public HeldPart(SaxAdapter writer, @Nullable HeldPart outer, boolean hasDownstream)
      throws SAXException {
    level = outer == null ? 1 : outer.level + 1;
    if (level > DEEPEST) {
      throw new SAXException(
          "Cannot write the part: parts are nested deeper than " + DEEPEST + " levels");
    }
    owner = writer;
    real = writer.serializer;
    depth = real.depth();
    trial = writer.trial();
    written = new EventRecording(trial);
    if (owner.spentRecording != null) {
      written.reuse(owner.spentRecording);
      owner.spentRecording = null;
    }
    passedOn = hasDownstream ? new EventRecording(Relay.NOWHERE) : Relay.NOWHERE;
  }

  /**
   * Throws if anything was refused, even if the producer swallowed that, or if an element is still
   * open.
   */
  public void checkComplete() throws SAXException {
    Throwable failure = trial.serializer.failure();
    if (failure != null) {
      throw SaxAdapter.asSaxException(failure);
    }
    trial.write(
        () -> {
          if (trial.depth() > depth) {
            throw new Refusal("the part", "it leaves an element open");
          }
          trial.serializer.checkHeldText();
        });
    isWhole = true;
  }

  /** Adds the element at which a parser stopped to its error, which has only the line. */
  public void addPlace(SAXParseException error) {
    error.addSuppressed(new SAXException("The part was not written; it had got to " + real.path()));
  }

  /** Leaves the real writer as it was before the part. */
  public void endTrial() {
    real.endTrial(trial.serializer, depth, isWhole);
  }

  public void sendTo(FullHandler writer, @Nullable FullHandler downstream) throws SAXException {
    written.sendTo(writer);
    owner.spentRecording = written.isSmall() ? written : null;
    if (downstream != null && passedOn instanceof EventRecording recorded) {
      recorded.sendTo(downstream);
    }
  }
}
