/** Starts the program: a command on samples in a Java that is set up for a short life, and the rest where they are. */
@NullMarked
package org.isopleth.launch;

import org.jspecify.annotations.NullMarked;
