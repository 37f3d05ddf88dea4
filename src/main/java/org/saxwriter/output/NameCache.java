package org.saxwriter.output;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A bounded memory of names, shared by all writers so that a new writer starts warm.
 *
 * <p>It takes no lock. All that matters in a name is final, so a thread sees either a whole name or
 * none, and the worst that a race can do is to have a name checked twice.
 */
final class NameCache {
  private static final int INDEX_BITS = 13;

  /** How many neighbouring slots a name may be in. */
  private static final int WAYS = 8;

  private static final int LONGEST_KEPT = 128;
  private static final int FREQUENT = 16;
  private static final @Nullable Name[] SLOTS = new Name[1 << INDEX_BITS];

  private NameCache() {}

  /** The name in the first slot that this text may be in, where a frequent name is. */
  static @Nullable Name first(String text) {
    return SLOTS[slot(text.hashCode(), 0)];
  }

  static @Nullable Name find(String text) {
    int hash = text.hashCode();
    for (int way = 0; way < WAYS; way++) {
      Name name = SLOTS[slot(hash, way)];
      if (name == null) {
        return null;
      }
      if (name.hash == hash && name.text.equals(text)) {
        return name.isInterned || ++name.hits < FREQUENT ? name : promote(name, way);
      }
    }
    return null;
  }

  /** Interning is slow, so it waits until a name has shown that it keeps coming. */
  private static Name promote(Name name, int way) {
    Name interned = name.interned();
    SLOTS[slot(name.hash, way)] = SLOTS[slot(name.hash, 0)];
    SLOTS[slot(name.hash, 0)] = interned;
    return interned;
  }

  /** Finds {@code prefix:local} without building that string. */
  static @Nullable Name find(String prefix, String local) {
    int hash = prefix.hashCode() * 31 + ':';
    for (int i = 0; i < local.length(); i++) {
      hash = hash * 31 + local.charAt(i);
    }
    for (int way = 0; way < WAYS; way++) {
      Name name = SLOTS[slot(hash, way)];
      if (name == null || (name.local.equals(local) && name.prefix.equals(prefix))) {
        return name;
      }
    }
    return null;
  }

  static Name add(Name name) {
    if (name.size <= LONGEST_KEPT) {
      int way = 0;
      while (way < WAYS && SLOTS[slot(name.hash, way)] != null) {
        way++;
      }
      // A random victim, so that two busy names do not keep pushing each other out.
      SLOTS[slot(name.hash, way < WAYS ? way : ThreadLocalRandom.current().nextInt(WAYS))] = name;
    }
    return name;
  }

  private static int slot(int hash, int way) {
    return ((hash * 0x9E3779B9) >>> (Integer.SIZE - INDEX_BITS)) ^ way;
  }
}
