/** The one exception that the core throws, and the checks for null. */
@NullMarked
package org.saxwriter.internal.refusal;

import org.jspecify.annotations.NullMarked;
