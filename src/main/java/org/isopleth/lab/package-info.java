/** Known distributions, toy samplers, the error of an estimate, and the example runs. */
@NullMarked
package org.isopleth.lab;

import org.jspecify.annotations.NullMarked;
