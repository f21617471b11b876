package org.isopleth.web;

import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.QueryParameters;
import com.vaadin.flow.router.Route;

/** The Explorer's route. Every change goes through the address, so reload, Back and a pasted link all work alike. */
@Route(FigureAddress.ROUTE)
@PageTitle("Explorer · Isopleth")
public final class ExplorerView extends GuardedView {
    private static final long serialVersionUID = 1;

    private final transient AnalysisSession session;

    ExplorerView(Gate gate, AnalysisSession session) {
        super(gate, "explorer");
        this.session = session;
    }

    @Override
    String linkIn(QueryParameters query) {
        return FigureAddress.Field.LINK.in(query);
    }

    @Override
    void check(Visit visit) {
        visit.access().admit();
    }

    @Override
    Content build(Visit visit) {
        return new Explorer(this, visit, session);
    }
}
