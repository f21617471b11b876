/** Finds runs in files, folders and archives, and reads them. Other packages start at {@code Runs}. */
@NullMarked
package org.isopleth.formats;

import org.jspecify.annotations.NullMarked;
