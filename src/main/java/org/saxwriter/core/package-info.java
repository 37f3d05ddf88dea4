/** What may be written, and where: document state, namespaces, the DTD and layout. Not exported. */
@NullMarked
package org.saxwriter.core;

import org.jspecify.annotations.NullMarked;
