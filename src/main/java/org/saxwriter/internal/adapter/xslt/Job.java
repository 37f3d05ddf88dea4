package org.saxwriter.internal.adapter.xslt;

/** What a stand-in's transformer runs. */
public enum Job {
  /** No stylesheet: the source is copied. */
  IDENTITY,
  STYLESHEET,
  /** A stylesheet whose result only the engine knows how to write. */
  ENGINES_STYLESHEET
}
