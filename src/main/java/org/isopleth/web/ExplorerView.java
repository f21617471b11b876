package org.isopleth.web;

import com.vaadin.flow.router.HasDynamicTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Explorer's route. Every change goes through the address, so reload, Back and a pasted link all work alike. */
@Route(FigureAddress.ROUTE)
public final class ExplorerView extends GuardedView implements HasDynamicTitle {
    private static final long serialVersionUID = 1;

    private final transient AnalysisSession session;
    private transient @Nullable Explorer explorer;

    ExplorerView(Gate gate, AnalysisSession session) {
        super(gate, "explorer");
        this.session = session;
    }

    @Override
    String linkIn(QueryParameters query) {
        return FigureAddress.Field.LINK.in(query);
    }

    @Override
    boolean isForStudents(QueryParameters query) {
        return !FigureAddress.Field.LESSON.in(query).isEmpty();
    }

    @Override
    void check(Visit visit) {
        if (visit.access().isStudent() && isForStudents(query())) {
            visit.library().lab().admit();
        } else {
            visit.access().admit();
        }
    }

    @Override
    Content build(Visit visit) {
        explorer = new Explorer(this, visit, session);
        return explorer;
    }

    @Override
    public String getPageTitle() {
        return Optional.ofNullable(explorer).flatMap(Explorer::viewName).orElse("Explorer") + " · Isopleth";
    }
}
