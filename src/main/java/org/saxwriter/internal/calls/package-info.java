/** The adapter for direct calls. */
@NullMarked
package org.saxwriter.internal.calls;

import org.jspecify.annotations.NullMarked;
