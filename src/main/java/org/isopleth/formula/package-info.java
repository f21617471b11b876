/** Parses and evaluates users' formulas and conditions on named values. */
@NullMarked
package org.isopleth.formula;

import org.jspecify.annotations.NullMarked;
