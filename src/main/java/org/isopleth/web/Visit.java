package org.isopleth.web;

import java.util.List;
import org.isopleth.library.Access;
import org.isopleth.library.Account;
import org.isopleth.library.Library;
import org.isopleth.library.Projects;
import org.isopleth.library.Refusal;
import org.isopleth.library.Role;
import org.isopleth.library.Site;
import org.isopleth.library.Visitor;

/**
 * One page's way into the library.
 *
 * @param base the server's address as others reach it, with a slash at its end
 */
record Visit(Visitor visitor, Library library, Site site, String base) {
    Access access() {
        return library.access();
    }

    /** For the pages that mean nothing to one person alone. */
    Account member() {
        if (!site.hasAccounts()) {
            throw new Refusal(
                    Refusal.Kind.NOT_FOUND,
                    "This server has no accounts. Start it with --accounts to work with others.");
        }
        return access().signedIn();
    }

    List<Projects.Project> projectsToEdit() {
        return library.projects().list().stream()
                .filter(project -> project.role().covers(Role.EDITOR))
                .toList();
    }
}
