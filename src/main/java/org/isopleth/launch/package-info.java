/** Starts the program. A command on samples runs in a second JVM that is tuned for short runs, and any other runs in the first. */
@NullMarked
package org.isopleth.launch;

import org.jspecify.annotations.NullMarked;
