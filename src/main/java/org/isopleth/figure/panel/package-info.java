/** What a figure shows, and the painting of its 1D, 2D and whisker panels. */
@NullMarked
package org.isopleth.figure.panel;

import org.jspecify.annotations.NullMarked;
