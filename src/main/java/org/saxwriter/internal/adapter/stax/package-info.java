/** The adapter for StAX calls and events. */
package org.saxwriter.internal.adapter.stax;
