/** Reads bytes, lines and numbers from files and archives, within limits of size and memory. It knows no sampler. */
@NullMarked
package org.isopleth.formats.io;

import org.jspecify.annotations.NullMarked;
