/** Samples plus settings: the one door to the engine, which computes each result once. */
@NullMarked
package org.isopleth.analysis;

import org.jspecify.annotations.NullMarked;
