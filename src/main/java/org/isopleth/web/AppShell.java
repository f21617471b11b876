package org.isopleth.web;

import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.dependency.NpmPackage;
import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.LoadDependenciesOnStartup;
import com.vaadin.flow.theme.Theme;
import org.isopleth.web.explorer.ExplorerView;
import org.isopleth.web.site.HomeView;

/**
 * Configures what all pages share: the theme, the push connection, and the scripts that watch it and the clicks. Nearly every visit leads to the Explorer, so its
 * scripts load at once.
 */
@Push
@LoadDependenciesOnStartup({HomeView.class, ExplorerView.class})
@Theme("isopleth")
@JsModule("./connection-watch.ts")
@JsModule("./double-clicks.ts")
@JsModule("./link-clicks.ts")
@JsModule("./drafts.ts")
@NpmPackage(value = "katex", version = "0.16.47")
@NpmPackage(value = "prettier", version = "3.10.3", dev = true)
public final class AppShell implements AppShellConfigurator {
    private static final long serialVersionUID = 1;
}
