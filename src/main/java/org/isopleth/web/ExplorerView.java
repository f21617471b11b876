package org.isopleth.web;

import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.PageTitle;
import com.vaadin.flow.router.Route;
import org.isopleth.library.Library;

/** The Explorer's route. Every change goes through the address, so reload, Back and a pasted link all work alike. */
@Route(FigureAddress.ROUTE)
@PageTitle("Explorer · Isopleth")
public final class ExplorerView extends Div implements AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient Explorer explorer;

    ExplorerView(Library library, AnalysisSession session) {
        addClassName("explorer");
        explorer = new Explorer(this, library, session);
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        explorer.open(event.getLocation().getQueryParameters());
    }

    @Override
    protected void onDetach(DetachEvent event) {
        explorer.close();
    }
}
