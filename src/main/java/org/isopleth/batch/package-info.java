/** The job of the {@code getdist} command: what its .ini file asks for, and its output files in their layouts. */
@NullMarked
package org.isopleth.batch;

import org.jspecify.annotations.NullMarked;
