/** Components that upload files and choose among the runs in them. */
@NullMarked
package org.isopleth.web.upload;

import org.jspecify.annotations.NullMarked;
