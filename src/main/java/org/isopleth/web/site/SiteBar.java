package org.isopleth.web.site;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Nav;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.SignInState;
import org.isopleth.web.ui.Elements;

/** The top bar with the links to the main pages, for a caller who is signed in. */
public final class SiteBar {
    private SiteBar() {}

    public static Header of(PageContext context) {
        Nav links = new Nav();
        if (context.site().hasAccounts()) {
            links.add(new Anchor(ProjectsView.ROUTE, "Projects"));
        }
        links.add(new Anchor(SiteAddresses.LAB, "Lab"), new Anchor(TrashView.ROUTE, "Trash"));
        if (context.site().hasAccounts()) {
            if (context.access().isAdministrator()) {
                links.add(new Anchor(PeopleView.ROUTE, "People"));
            }
            links.add(
                    new Anchor(AccountView.ROUTE, "Account"),
                    Elements.symbolButton("Sign out", "Sign out", SignInState::signOut),
                    Elements.span("help who", context.access().signedIn().name()));
        }
        return Elements.topBar(links);
    }
}
