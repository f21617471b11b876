/** The cache of results and the pool of threads that all users of a process share. Neither knows what it computes. */
@NullMarked
package org.isopleth.work;

import org.jspecify.annotations.NullMarked;
