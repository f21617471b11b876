package org.isopleth.web;

import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.isopleth.analysis.Settings;

/** The first page's route. */
@Route("")
@PageTitle("Isopleth")
public final class HomeView extends GuardedView {
    private static final long serialVersionUID = 1;

    private final transient ExampleGallery examples;
    private final transient AnalysisSession session;
    private final transient Settings initialSettings;

    HomeView(Gate gate, ExampleGallery examples, AnalysisSession session, Settings initialSettings) {
        super(gate, "home");
        this.examples = examples;
        this.session = session;
        this.initialSettings = initialSettings;
    }

    @Override
    void check(Visit visit) {
        visit.access().signedIn();
    }

    @Override
    Content build(Visit visit) {
        Home home = new Home(visit, examples, session, initialSettings);
        add(SiteBar.of(visit), home.root());
        return home;
    }
}
