/** Which prefix each name gets, and which declarations its tag needs. */
@NullMarked
package org.saxwriter.internal.namespaces;

import org.jspecify.annotations.NullMarked;
