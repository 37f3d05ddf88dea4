package org.saxwriter.output;

import java.io.IOException;

/**
 * Takes the bytes that leave the buffer: valid UTF-8, cut between characters only. It may overwrite
 * them.
 */
public interface Sink {
  void write(byte[] utf8, int offset, int length) throws IOException;

  /** Passes on anything that it still holds, so that the output can end here. */
  default void settle() throws IOException {}
}
