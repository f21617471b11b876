/** Paints the figures whose axes are not parameters: the bands of a function, and forest plots. */
@NullMarked
package org.isopleth.figure.interval;

import org.jspecify.annotations.NullMarked;
