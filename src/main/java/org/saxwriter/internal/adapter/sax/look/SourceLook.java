package org.saxwriter.internal.adapter.sax.look;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SerializerState;
import org.xml.sax.XMLReader;

/**
 * Keeps a source's look, as far as SAX tells it. It stands ahead of the SAX adapter, and is a chain
 * of handlers, each of which follows the format as it changes.
 */
public final class SourceLook extends Relay {
  private final SerializerState state;
  private final KeptReferences references;
  private final KeptEntities entities;

  private final KeptTags tags;

  private SourceLook(
      SerializerState state, KeptReferences references, KeptEntities entities, KeptTags tags) {
    super(references);
    this.tags = tags;
    this.state = state;
    this.references = references;
    this.entities = entities;
  }

  public static boolean isWanted(Format format) {
    return format.referencesKept() || format.tagsKept() || format.defaultsOmitted();
  }

  public static SourceLook before(SaxAdapter events, Serializer serializer) {
    KeptTags tags = new KeptTags(events, serializer);
    KeptEntities entities = new KeptEntities(tags, events, serializer);
    KeptReferences references = new KeptReferences(entities, events, serializer);
    events.onReset(references::forget);
    return new SourceLook(serializer, references, entities, tags);
  }

  /**
   * Keeps the references in attribute values too, which SAX does not report. The function gives the
   * spelling of the present tag's attribute at an index, or null.
   */
  public void keepSpellings(IntFunction<@Nullable String> spellings) {
    tags.spellings = spellings;
  }

  /** Returns a step that makes this filter expect of its producer what it expects now. */
  public EventRecording.Event saveExpectation() {
    boolean reports = references.reportsPredefined;
    return to -> references.reportsPredefined = reports;
  }

  /** Has a reader report its references for one parse, and returns what undoes that. */
  public Runnable listenTo(XMLReader parent) {
    if (!state.format().referencesKept()) {
      return () -> {};
    }
    Runnable undo = ParentSetup.reportReferences(parent);
    references.reportsPredefined = ParentSetup.reportsReferences(parent);
    // The entities of a document inside another are not those that the output declares.
    entities.setParser(state.position().isInProgress() ? null : ParentSetup.exactParser(parent));
    return () -> {
      undo.run();
      references.reportsPredefined = false;
      entities.setParser(null);
    };
  }
}
