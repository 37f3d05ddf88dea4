package org.saxwriter.internal.markup.namespaces;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/** The part of an open start tag that has reached the destination, and can no longer change. */
final class FlushedPart {
  /** How many attributes it has. */
  int count;

  /** The prefixes whose meaning it relies on. */
  final Set<String> prefixes = new HashSet<>();

  /** Its attributes, by their {@link Tag#key} and by their names as written. */
  final Map<String, Name> attributes = new HashMap<>();

  /** Why a later declaration was left out. The call that would complete the tag reports it. */
  @Nullable Refusal objection;
}
