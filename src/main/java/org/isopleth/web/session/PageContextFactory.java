package org.isopleth.web.session;

import com.vaadin.flow.component.ComponentUtil;
import com.vaadin.flow.component.UI;
import org.isopleth.service.SiteAddresses;
import org.isopleth.workspace.Workspaces;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.signin.Authenticator;
import org.springframework.stereotype.Component;

/** Makes the {@link PageContext} of each page. */
@Component
public class PageContextFactory {
    private static final String BASE = "isopleth.base";

    private final Workspaces workspaces;
    private final SiteAddresses site;
    private final StudentCapacity students;
    private final ConnectionMonitor connections;

    PageContextFactory(
            Workspaces workspaces, SiteAddresses site, StudentCapacity students, ConnectionMonitor connections) {
        this.students = students;
        this.workspaces = workspaces;
        this.site = site;
        this.connections = connections;
    }

    public SiteAddresses site() {
        return site;
    }

    /**
     * Returns the server's address. It is kept with the tab, since a page that a background task opens has no request.
     */
    String base() {
        UI ui = UI.getCurrent();
        if (ComponentUtil.getData(ui, BASE) == null) {
            ComponentUtil.setData(ui, BASE, site.base(SignInState.request()));
        }
        return (String) ComponentUtil.getData(ui, BASE);
    }

    StudentCapacity students() {
        return students;
    }

    public Authenticator authenticator() {
        return workspaces.authenticator();
    }

    public Caller caller() {
        return site.hasAccounts() ? SignInState.current() : Caller.LOCAL;
    }

    public PageContext context(Caller caller, String base) {
        return new PageContext(caller, workspaces.as(caller), site, base);
    }

    ConnectionMonitor connections() {
        return connections;
    }
}
