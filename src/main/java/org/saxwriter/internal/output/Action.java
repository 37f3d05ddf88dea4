package org.saxwriter.internal.output;

import java.io.IOException;

/** Some work that writes output, and so may throw an IOException. */
public interface Action {
  void run() throws IOException;
}
