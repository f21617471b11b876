package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.component.tabs.TabsVariant;
import java.util.List;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.ui.Elements;
import org.isopleth.workspace.Workspace;

/** The side panel, in four pages: what is analysed, how it is edited, how it looks, and what is drawn for reference. */
public final class Controls {
    private final RunsSection runs;
    private final ParameterPicker parameters;
    private final LimitsSection limits;
    private final BoundsSection bounds;
    private final MoreSettings more;
    private final EditsSection edits;
    private final AppearanceSection appearance;
    private final AxesSection axes;
    private final MarksSection marks;

    public Controls(Workspace workspace, ExplorerNavigator editor) {
        runs = new RunsSection(workspace, editor);
        parameters = new ParameterPicker(editor);
        limits = new LimitsSection(editor);
        bounds = new BoundsSection(editor);
        more = new MoreSettings(editor);
        edits = new EditsSection(workspace, editor);
        appearance = new AppearanceSection(editor);
        axes = new AxesSection(editor);
        marks = new MarksSection(editor);
    }

    public Aside root() {
        List<Div> pages = List.of(
                new Div(
                        runs.root(),
                        Elements.section("Parameters", parameters),
                        limits.root(),
                        bounds.root(),
                        more.root()),
                edits.root(),
                new Div(appearance.root(), axes.root()),
                marks.root());
        Tabs tabs = new Tabs(new Tab("Data"), new Tab("Edit"), new Tab("Figure"), new Tab("Marks"));
        tabs.addThemeVariants(TabsVariant.LUMO_SMALL, TabsVariant.LUMO_EQUAL_WIDTH_TABS);
        Runnable showSelectedPage =
                () -> pages.forEach(page -> page.setVisible(pages.indexOf(page) == tabs.getSelectedIndex()));
        tabs.addSelectedChangeListener(change -> showSelectedPage.run());
        showSelectedPage.run();
        Aside root = new Aside(tabs);
        pages.forEach(root::add);
        root.addClassName("controls");
        return root;
    }

    /** Updates the controls that need no open dataset. */
    public void show(FigureSpec spec) {
        runs.show(spec);
        limits.show(spec);
        more.show(spec);
        edits.show(spec);
        appearance.show(spec);
        marks.show(spec);
    }

    public void show(FigureSpec spec, List<RunDescription> descriptions, List<String> plotted) {
        runs.show(spec, descriptions, plotted);
        parameters.show(spec, descriptions, plotted);
        bounds.show(spec, descriptions, plotted);
        edits.show(spec, descriptions, plotted);
        appearance.show(spec, descriptions, plotted);
        axes.show(spec, descriptions, plotted);
        marks.suggest(plotted);
    }

    public void showRights(FigureSpec spec) {
        runs.showRights(spec);
    }

    public void show(int run, RunOverview overview) {
        runs.card(run).show(overview);
        edits.show(run, overview);
    }
}
