/** Shapes, typeset text and image files. Nothing here knows of samples. */
@NullMarked
package org.isopleth.drawing;

import org.jspecify.annotations.NullMarked;
