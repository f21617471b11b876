package org.isopleth.web;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Header;
import com.vaadin.flow.component.html.Nav;
import org.isopleth.library.Site;

/** The top bar of every page but the Explorer. */
final class SiteBar {
    private SiteBar() {}

    static Header of(Visit visit) {
        Nav links = new Nav();
        if (visit.site().hasAccounts()) {
            links.add(new Anchor(ProjectsView.ROUTE, "Projects"));
        }
        links.add(new Anchor(Site.LAB, "Lab"), new Anchor(BinView.ROUTE, "Bin"));
        if (visit.site().hasAccounts()) {
            if (visit.access().isAdministrator()) {
                links.add(new Anchor(PeopleView.ROUTE, "People"));
            }
            links.add(
                    new Anchor(AccountView.ROUTE, "Account"),
                    Elements.symbolButton("Sign out", "Sign out", SignIns::end),
                    Elements.span("help who", visit.access().signedIn().name()));
        }
        return Elements.topBar(links);
    }
}
