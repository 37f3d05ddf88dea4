package org.saxwriter.internal.core;

import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.xml.Refusal;

/** The stage that gets the events after a failure, and lets none through. */
final class FailedStage extends Stage {
  static Refusal refusal() {
    return new Refusal("anything more", "the writer failed earlier");
  }

  @Override
  protected Stage following() {
    throw refusal();
  }
}
