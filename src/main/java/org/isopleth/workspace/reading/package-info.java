/** Reads the samples of stored datasets and live runs. It decides no rights. */
@NullMarked
package org.isopleth.workspace.reading;

import org.jspecify.annotations.NullMarked;
