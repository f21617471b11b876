package org.isopleth.web.session;

import java.util.List;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.Access;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.Project;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;

/**
 * A page's caller, with that caller's view of the workspace.
 *
 * @param base the server's address as others reach it, with a slash at its end
 */
public record PageContext(Caller caller, Workspace workspace, SiteAddresses site, String base) {
    public Access access() {
        return workspace.access();
    }

    /** Returns the signed-in account, for the pages that exist only on a server with accounts. */
    public Account member() {
        if (!site.hasAccounts()) {
            throw new RefusedException(
                    RefusedException.Kind.NOT_FOUND,
                    "This server has no accounts. Start it with --accounts to work with others.");
        }
        return access().signedIn();
    }

    public List<Project> projectsToEdit() {
        return workspace.projects().list().stream()
                .filter(project -> project.role().covers(ProjectRole.EDITOR))
                .toList();
    }
}
