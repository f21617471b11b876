/** A paper: its runs, figures and tables, and the build that makes their files and the macros for its numbers. */
@NullMarked
package org.isopleth.paper;

import org.jspecify.annotations.NullMarked;
