package org.saxwriter.internal.adapter.sax;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Locator;

/** Resolves a DTD's system identifiers, as a parser does unless it is told not to. */
public final class SystemIds {
  private SystemIds() {}

  /** Returns the identifier as it is if it, or the place where it stands, is no URI. */
  public static @Nullable String resolve(@Nullable String systemId, @Nullable Locator locator) {
    if (systemId == null || systemId.isEmpty()) {
      return systemId;
    }
    String base = locator == null ? null : locator.getSystemId();
    try {
      return resolve(
          new URI(systemId.replace(" ", "%20")),
          base != null ? base : Path.of("").toAbsolutePath().toUri().toString());
    } catch (URISyntaxException e) {
      return systemId;
    }
  }

  private static String resolve(URI reference, String base) throws URISyntaxException {
    URI against = new URI(base.replace(" ", "%20"));
    if (reference.isAbsolute()) {
      return reference.toString();
    }
    if (against.isOpaque()) {
      // As in jar:file:/lib.jar!/doc.xml
      return against.getScheme() + ':' + resolve(reference, against.getRawSchemeSpecificPart());
    }
    String resolved = against.resolve(reference).toString();
    // URI forgets an empty authority.
    return base.startsWith("file:///")
        ? resolved.replaceFirst("^file:/(?!/)", "file:///")
        : resolved;
  }
}
