/** Figures, drawn once on Graphics2D for the screen and for every export. */
@NullMarked
package org.isopleth.figure;

import org.jspecify.annotations.NullMarked;
