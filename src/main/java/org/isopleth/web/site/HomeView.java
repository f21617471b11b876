package org.isopleth.web.site;

import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;

/** The route of the home page. */
@Route("")
@PageTitle("Isopleth")
public final class HomeView extends GuardedView {
    private static final long serialVersionUID = 1;

    private final transient ExampleGallery examples;
    private final transient FigureGallery gallery;
    private final transient AnalysisSession session;
    private final transient Settings initialSettings;

    HomeView(
            PageContextFactory contexts,
            ExampleGallery examples,
            FigureGallery gallery,
            AnalysisSession session,
            Settings initialSettings) {
        super(contexts, "home");
        this.examples = examples;
        this.gallery = gallery;
        this.session = session;
        this.initialSettings = initialSettings;
    }

    @Override
    public void checkAccess(PageContext context) {
        context.access().signedIn();
    }

    @Override
    public GuardedContent build(PageContext context) {
        HomePage home = new HomePage(context, this, examples, session, initialSettings);
        home.root().add(gallery.newCards());
        add(SiteBar.of(context), home.root());
        return home;
    }
}
