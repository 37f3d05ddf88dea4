/** The adapter for direct calls. */
package org.saxwriter.internal.adapter.calls;
