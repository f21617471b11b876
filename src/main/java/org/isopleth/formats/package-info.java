/** Finds runs in files, folders and archives, and reads them: one small reader for each format, on one scanner. */
@NullMarked
package org.isopleth.formats;

import org.jspecify.annotations.NullMarked;
