/** Toy samplers, and the example runs that they make. */
@NullMarked
package org.isopleth.lab;

import org.jspecify.annotations.NullMarked;
