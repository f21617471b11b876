/**
 * What a server stores, and who may touch it. {@code Storage} is the whole of it, {@code Library} is that as one visitor
 * may use it, and {@code Access} decides what that is.
 */
@NullMarked
package org.isopleth.library;

import org.jspecify.annotations.NullMarked;
