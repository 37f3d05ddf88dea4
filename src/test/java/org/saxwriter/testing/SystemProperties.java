package org.saxwriter.testing;

import java.util.Map;
import java.util.concurrent.Callable;

/** Sets system properties for a while. Tests in one JVM run one after another. */
public final class SystemProperties {
  private SystemProperties() {}

  /** Runs something under these properties, and returns its result. */
  public static <T> T with(Map<String, String> properties, Callable<T> work) throws Exception {
    properties.forEach(System::setProperty);
    try {
      return work.call();
    } finally {
      properties.keySet().forEach(System::clearProperty);
    }
  }
}
