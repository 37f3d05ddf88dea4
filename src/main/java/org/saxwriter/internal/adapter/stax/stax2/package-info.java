/** All that needs stax2-api, which may be absent. */
@NullMarked
package org.saxwriter.internal.adapter.stax.stax2;

import org.jspecify.annotations.NullMarked;
