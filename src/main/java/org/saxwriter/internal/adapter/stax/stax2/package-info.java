/** All that needs stax2-api, which may be absent. */
package org.saxwriter.internal.adapter.stax.stax2;
