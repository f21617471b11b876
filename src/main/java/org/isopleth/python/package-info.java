/** Packs the Python package, whose source is among the jar's resources, as a wheel. */
@NullMarked
package org.isopleth.python;

import org.jspecify.annotations.NullMarked;
