package org.saxwriter.internal.markup;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;

/** Makes the stage in which a stand-in treats text as the writer that it replaces does. */
public interface TextHabits {
  /** Returns null if the output needs no such stage. */
  @Nullable Stage stageFor(StageContext context, Format format, @Nullable Stage methodWriter);
}
