/** Reads the results that samplers and their libraries keep in HDF5 or JSON. */
@NullMarked
package org.isopleth.formats.results;

import org.jspecify.annotations.NullMarked;
