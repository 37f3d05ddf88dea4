/** The stages that change how text is written. */
package org.saxwriter.internal.stage.text;
