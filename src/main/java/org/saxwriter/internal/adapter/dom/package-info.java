/** The adapter for DOM trees. */
package org.saxwriter.internal.adapter.dom;
