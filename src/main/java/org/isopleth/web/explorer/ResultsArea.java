package org.isopleth.web.explorer;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.progressbar.ProgressBar;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import java.util.List;
import java.util.Locale;
import org.isopleth.web.explorer.editing.FigureEditor;
import org.isopleth.web.explorer.inference.InferencePane;
import org.isopleth.web.explorer.panes.ConvergencePane;
import org.isopleth.web.explorer.panes.CorrelationsPane;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.panes.LimitsPane;
import org.isopleth.web.explorer.panes.PlotPane;
import org.isopleth.web.explorer.panes.WarningList;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderCycle;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.GuardedView;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** The Explorer's tabs with their panes, and the progress bar and error message that show the state of the work. */
final class ResultsArea implements RenderCycle.Display {
    private final GuardedView page;
    private final WarningList warnings;
    private final Div working = Elements.div("working");
    private final ProgressBar progress = new ProgressBar();
    private final Div fault = Elements.alert();
    private final Tabs tabs = new Tabs();
    private final Anchor tabHelp = HelpLinks.mark(HelpTopic.PLOT);
    private final Div downloads;
    private final List<Pane> panes;
    private final Actions actions;
    private Pane selected;

    /**
     * What the area asks its owner to do.
     *
     * @param onEnd runs after the end of any work has been shown
     */
    record Actions(Runnable stop, Runnable resume, Runnable onEnd) {}

    ResultsArea(GuardedView page, ExplorerNavigator navigator, Actions actions) {
        this.page = page;
        this.actions = actions;
        warnings = new WarningList(navigator);
        downloads = Downloads.ofFigure(navigator);
        progress.getElement().setAttribute("aria-label", "Working");
        panes = List.of(
                new PlotPane(navigator, warnings, progress, new FigureEditor(navigator)),
                new LimitsPane(navigator, warnings),
                new ConvergencePane(navigator, warnings, progress),
                new CorrelationsPane(navigator, warnings),
                new InferencePane(navigator, warnings));
        selected = panes.get(0);
        panes.forEach(pane -> tabs.add(new Tab(pane.title())));
        tabs.addSelectedChangeListener(change -> {
            if (change.isFromClient()) {
                navigator.view(FigureAddress.Field.TAB, List.of(idOf(panes.get(tabs.getSelectedIndex()))));
            }
        });
        // The tabs scroll to the selected one only when it changes, and not when their room does.
        tabs.addAttachListener(attach -> tabs.getElement()
                .executeJs("new ResizeObserver(() => this.querySelector('[selected]')"
                        + "?.scrollIntoView({block: 'nearest', inline: 'center'})).observe(this)"));
        working.add(progress, Elements.symbolButton("Stop", "Stop drawing", actions.stop()));
    }

    private static String idOf(Pane pane) {
        return pane.title().toLowerCase(Locale.ROOT);
    }

    Component topBar(Component undoButtons) {
        return Elements.topBar(Elements.div("tab-bar", tabs, tabHelp), working, undoButtons, downloads);
    }

    Main main(Component... banners) {
        Main main = new Main(fault);
        main.add(banners);
        panes.forEach(pane -> main.add(pane.root()));
        return main;
    }

    Div fault() {
        return fault;
    }

    WarningList warnings() {
        return warnings;
    }

    void setProgressVisible(boolean visible) {
        working.setVisible(visible);
    }

    /** Shows the pane that the address names, or else the first, and returns it. */
    Pane select(FigureAddress address) {
        selected = panes.stream()
                .filter(each -> idOf(each).equals(address.first(FigureAddress.Field.TAB)))
                .findFirst()
                .orElse(panes.get(0));
        HelpLinks.point(tabHelp, selected.help());
        tabs.setSelectedIndex(panes.indexOf(selected));
        panes.forEach(each -> each.root().setVisible(each.equals(selected)));
        return selected;
    }

    @Override
    public void showStart(RenderCycle.Cause cause) {
        boolean onlyNewRows = cause == RenderCycle.Cause.NEW_ROWS;
        page.setClassName("refreshing", onlyNewRows && fault.getText().isEmpty());
        fault.setText("");
        progress.setIndeterminate(true);
        if (onlyNewRows) {
            warnings.hold();
            working.setVisible(false);
        } else {
            warnings.markOutdated();
        }
        downloads.setVisible(selected instanceof PlotPane);
        page.getElement().setAttribute("data-state", "working");
    }

    @Override
    public void showProgress() {
        working.setVisible(true);
    }

    @Override
    public void showEnd(RenderCycle.State state, String message) {
        boolean done = state == RenderCycle.State.DONE;
        warnings.release();
        if (state != RenderCycle.State.STOPPED) {
            warnings.removeOutdated();
        }
        if (!done) {
            downloads.setVisible(false);
            fault.setText(message);
            page.removeClassName("refreshing");
        }
        if (state == RenderCycle.State.STOPPED) {
            Button resume = Elements.button("Go on", actions.resume());
            resume.addClassName("go-on");
            fault.add(resume);
        }
        working.setVisible(false);
        progress.setIndeterminate(true); // An upload may show it next.
        page.getElement().setAttribute("data-state", done ? "done" : "failed");
        panes.stream().filter(pane -> pane.root().isVisible()).forEach(pane -> pane.end(done));
        actions.onEnd().run();
    }
}
