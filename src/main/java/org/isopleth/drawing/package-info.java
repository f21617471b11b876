/** Ink, typeset text and image files, which know nothing of samples. */
@NullMarked
package org.isopleth.drawing;

import org.jspecify.annotations.NullMarked;
