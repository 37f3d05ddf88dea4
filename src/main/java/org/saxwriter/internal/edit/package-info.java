/** Saves an edited tree with the spelling of the file that it was read from. */
@NullMarked
package org.saxwriter.internal.edit;

import org.jspecify.annotations.NullMarked;
