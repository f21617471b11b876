/** Writes runs as GetDist's files, as CSV, and as the server's binary cache. */
@NullMarked
package org.isopleth.formats.export;

import org.jspecify.annotations.NullMarked;
