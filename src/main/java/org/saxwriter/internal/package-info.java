/** The one entrance to the core. Nothing in or below this package is exported. */
@NullMarked
package org.saxwriter.internal;

import org.jspecify.annotations.NullMarked;
