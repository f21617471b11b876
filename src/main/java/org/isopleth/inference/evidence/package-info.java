/** The evidence of a posterior from its samples and their ln P, by a learned harmonic mean. */
@NullMarked
package org.isopleth.inference.evidence;

import org.jspecify.annotations.NullMarked;
