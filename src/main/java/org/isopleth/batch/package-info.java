/** The work of the {@code getdist} command: it reads the keys of an .ini file, and writes GetDist's output files. */
@NullMarked
package org.isopleth.batch;

import org.jspecify.annotations.NullMarked;
