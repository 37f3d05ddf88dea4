/** Which prefix each name gets, and which declarations its tag needs. */
@NullMarked
package org.saxwriter.internal.markup.namespaces;

import org.jspecify.annotations.NullMarked;
