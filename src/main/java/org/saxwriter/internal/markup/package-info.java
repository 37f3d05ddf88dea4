/** The stage that writes tags and nodes, and the interface that all stages share. */
package org.saxwriter.internal.markup;
