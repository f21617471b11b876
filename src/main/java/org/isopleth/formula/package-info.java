/** Immutable weighted samples in columns, their parameters, and the selection of rows. */
@NullMarked
package org.isopleth.formula;

import org.jspecify.annotations.NullMarked;
