/** Finds out who a caller is: passwords, one-time links, and the making of accounts. It decides no rights. */
@NullMarked
package org.isopleth.workspace.signin;

import org.jspecify.annotations.NullMarked;
