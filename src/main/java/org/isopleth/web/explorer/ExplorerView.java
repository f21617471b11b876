package org.isopleth.web.explorer;

import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedContent;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.session.PageContextFactory;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;

/** The Explorer's route. Every change goes through the address, so reload, Back and a pasted link all work alike. */
@Route(FigureAddress.ROUTE)
public final class ExplorerView extends GuardedView implements HasDynamicTitle {
    private static final long serialVersionUID = 1;

    private final transient AnalysisSession session;
    private transient @Nullable Explorer explorer;

    ExplorerView(PageContextFactory contexts, AnalysisSession session) {
        super(contexts, "explorer");
        this.session = session;
    }

    @Override
    public String linkIn(QueryParameters query) {
        return FigureAddress.Field.LINK.in(query);
    }

    @Override
    public Set<Topic> topics(Workspace workspace) {
        return workspace.topicsOfFigure(List.of(FigureAddress.Field.VIEW.in(query())));
    }

    @Override
    public boolean isForStudents(QueryParameters query) {
        return !FigureAddress.Field.LESSON.in(query).isEmpty();
    }

    @Override
    public void checkAccess(PageContext context) {
        if (context.access().isStudent() && isForStudents(query())) {
            context.workspace().lab().requireAccess();
        } else {
            context.access().requireAccountOrLink();
        }
    }

    @Override
    public GuardedContent build(PageContext context) {
        explorer = new Explorer(this, context, session);
        return explorer;
    }

    @Override
    public String getPageTitle() {
        return Optional.ofNullable(explorer).flatMap(Explorer::viewName).orElse("Explorer") + " · Isopleth";
    }
}
