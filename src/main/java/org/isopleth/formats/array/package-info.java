/** Reads binary arrays from NumPy and HDF5 files, and finds the samples among them. */
@NullMarked
package org.isopleth.formats.array;

import org.jspecify.annotations.NullMarked;
