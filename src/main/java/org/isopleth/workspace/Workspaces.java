package org.isopleth.workspace;

import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.signin.Authenticator;

/** The entry point for pages and routes: it finds out who is calling, and gives each caller a {@link Workspace}. */
public interface Workspaces {
    /** Returns what is stored, as this caller may use it. */
    Workspace as(Caller caller);

    Authenticator authenticator();
}
