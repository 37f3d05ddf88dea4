/** The entrance for all adapters, and what may stand outside the elements. */
@NullMarked
package org.saxwriter.internal.core;

import org.jspecify.annotations.NullMarked;
