/** Small tools that every package uses: the exception for bad input, number formats, CSV cells and parallel loops. */
@NullMarked
package org.isopleth.core;

import org.jspecify.annotations.NullMarked;
