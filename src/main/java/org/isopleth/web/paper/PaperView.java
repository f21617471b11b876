package org.isopleth.web.paper;

import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.web.site.SiteBar;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;

/** The route of a paper's page, for its project's members and for guests with a link. */
@Route(SiteAddresses.PAPER)
public final class PaperView extends GuardedView implements HasDynamicTitle {
    private static final long serialVersionUID = 1;

    private final transient AnalysisSession session;
    private transient @Nullable PaperPage page;

    PaperView(PageContextFactory contexts, AnalysisSession session) {
        super(contexts, "home paper");
        this.session = session;
    }

    @Override
    public String linkIn(QueryParameters query) {
        return FigureAddress.Field.LINK.in(query);
    }

    @Override
    public Set<Topic> topics(Workspace workspace) {
        return workspace.topicsOfLists(List.of(FigureAddress.Field.VIEW.in(query())));
    }

    @Override
    public void checkAccess(PageContext context) {
        context.access().requireAccountOrLink();
    }

    @Override
    public GuardedContent build(PageContext context) {
        PaperPage built = new PaperPage(context, session);
        add(context.access().account().isPresent() ? SiteBar.of(context) : Elements.topBar(), built.root());
        page = built;
        return built;
    }

    @Override
    public String getPageTitle() {
        return Optional.ofNullable(page).flatMap(PaperPage::name).orElse("Paper") + " · Isopleth";
    }
}
