/** Gaussians and their mixtures, whose densities and limits are known exactly, and the tension between two Gaussians. */
@NullMarked
package org.isopleth.summary.gaussian;

import org.jspecify.annotations.NullMarked;
