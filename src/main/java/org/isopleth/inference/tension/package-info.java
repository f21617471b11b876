/** How far two runs disagree, with no Gaussian assumption, and the density of a run at one point. */
@NullMarked
package org.isopleth.inference.tension;

import org.jspecify.annotations.NullMarked;
