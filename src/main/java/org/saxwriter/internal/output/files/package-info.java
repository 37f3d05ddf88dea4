/** Replacing a file so that a failure leaves the old one whole. */
@NullMarked
package org.saxwriter.internal.output.files;

import org.jspecify.annotations.NullMarked;
