/** Lays out each kind of figure. The screen and every export use the same layout. */
@NullMarked
package org.isopleth.figure;

import org.jspecify.annotations.NullMarked;
