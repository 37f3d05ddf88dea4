package org.saxwriter.internal.output;

import java.io.IOException;

/**
 * Work on a serializer, whose failures a writer turns into the exceptions that its callers expect.
 */
public interface Action {
  void run() throws IOException;
}
