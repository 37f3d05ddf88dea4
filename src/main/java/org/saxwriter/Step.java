package org.saxwriter;

import java.io.IOException;

/**
 * Work on a serializer, whose failures a writer turns into the exceptions that its callers expect.
 */
interface Step {
  void run() throws IOException;
}
