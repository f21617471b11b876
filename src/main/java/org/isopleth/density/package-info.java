/** Binned kernel density estimates: ranges, boundary kernels, bias correction and bandwidths. */
@NullMarked
package org.isopleth.density;

import org.jspecify.annotations.NullMarked;
