/** The adapter for StAX calls and events. */
@NullMarked
package org.saxwriter.internal.adapter.stax;

import org.jspecify.annotations.NullMarked;
