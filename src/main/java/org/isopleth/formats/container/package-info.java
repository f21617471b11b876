/** Reads tables of samples from Parquet, FITS and JSON files. */
@NullMarked
package org.isopleth.formats.container;

import org.jspecify.annotations.NullMarked;
