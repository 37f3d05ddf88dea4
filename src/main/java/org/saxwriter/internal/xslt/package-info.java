/** Runs a JAXP transformer into a writer. */
@NullMarked
package org.saxwriter.internal.xslt;

import org.jspecify.annotations.NullMarked;
