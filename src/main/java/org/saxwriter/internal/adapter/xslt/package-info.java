/** Runs a JAXP transformer into a writer. */
@NullMarked
package org.saxwriter.internal.adapter.xslt;

import org.jspecify.annotations.NullMarked;
