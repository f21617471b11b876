/** Writes everything that a server stores into one file, and restores it. */
@NullMarked
package org.isopleth.workspace.backup;

import org.jspecify.annotations.NullMarked;
