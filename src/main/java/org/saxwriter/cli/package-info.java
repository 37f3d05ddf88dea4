/** The command. It uses the public API alone, and is left out of the library's jar. */
@NullMarked
package org.saxwriter.cli;

import org.jspecify.annotations.NullMarked;
