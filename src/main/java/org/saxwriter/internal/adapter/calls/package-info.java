/** The adapter for direct calls. */
@NullMarked
package org.saxwriter.internal.adapter.calls;

import org.jspecify.annotations.NullMarked;
