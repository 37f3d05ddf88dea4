/** Legal names and characters, and the cache of names that have been checked. */
@NullMarked
package org.saxwriter.internal.names;

import org.jspecify.annotations.NullMarked;
