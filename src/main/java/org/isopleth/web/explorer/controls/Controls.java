package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.html.Aside;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.tabs.Tab;
import com.vaadin.flow.component.tabs.Tabs;
import com.vaadin.flow.component.tabs.TabsVariant;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.workspace.Workspace;

/** The side panel, in pages: what is analysed, how it is edited, how it looks, what is drawn for reference, and any panels. */
public final class Controls {
    private static final List<HelpTopic> HELP_ON_PAGES =
            List.of(HelpTopic.CONTROLS, HelpTopic.EDITS, HelpTopic.FIGURE_OPTIONS, HelpTopic.MARKS, HelpTopic.PANELS);

    private final RunsSection runs;
    private final FunctionSection function;
    private final RowsSection rows;
    private final ParameterPicker parameters;
    private final LimitsSection limits;
    private final BoundsSection bounds;
    private final MoreSettings more;
    private final EditsSection edits;
    private final AppearanceSection appearance;
    private final AxesSection axes;
    private final MarksSection marks;
    private final TextSection text;
    private final StyleSection style;
    private final PanelSelection selection;
    private final PanelsSection panels;
    /** The function's controls are on the Data page, or in the card of a composed figure's panel. */
    private final Div functionOfFigure = new Div();

    private final Div functionOfPanel = new Div();
    private final Tab panelsTab = new Tab("Panels");
    private final Tabs tabs =
            new Tabs(new Tab("Data"), new Tab("Edit"), new Tab("Figure"), new Tab("Marks"), panelsTab);
    /** Shows the last figure again, as when another of its panels is selected. */
    private Runnable refresh = () -> {};

    /** The spec on show, whose datasets may not be open yet. */
    private Optional<FigureSpec> latest = Optional.empty();

    public Controls(Workspace workspace, ExplorerNavigator editor) {
        runs = new RunsSection(workspace, editor);
        selection = new PanelSelection(editor, () -> refresh.run());
        panels = new PanelsSection(editor, selection, functionOfPanel);
        panelsTab.setVisible(false);
        function = new FunctionSection(selection);
        rows = new RowsSection(selection);
        parameters = new ParameterPicker(selection);
        limits = new LimitsSection(editor);
        bounds = new BoundsSection(editor);
        more = new MoreSettings(editor);
        edits = new EditsSection(workspace, editor);
        appearance = new AppearanceSection(selection);
        text = new TextSection(selection);
        style = new StyleSection(workspace, editor);
        axes = new AxesSection(selection);
        marks = new MarksSection(selection);
    }

    public Aside root() {
        Div editPage = edits.root();
        List<Div> pages = List.of(
                new Div(
                        functionOfFigure,
                        runs.root(),
                        rows.root(),
                        Elements.section("Parameters", parameters),
                        limits.root(),
                        bounds.root(),
                        more.root()),
                editPage,
                new Div(appearance.root(), text.root(), axes.root(), style.root()),
                marks.root(),
                panels.root());
        tabs.addThemeVariants(TabsVariant.LUMO_SMALL, TabsVariant.LUMO_EQUAL_WIDTH_TABS);
        Div help = new Div();
        Runnable showSelectedPage = () -> {
            help.removeAll();
            help.add(HelpLinks.inWords(HELP_ON_PAGES.get(tabs.getSelectedIndex())));
            pages.forEach(page -> page.setVisible(pages.indexOf(page) == tabs.getSelectedIndex()));
            selection.root().setVisible(!List.of(editPage, panels.root()).contains(pages.get(tabs.getSelectedIndex())));
        };
        tabs.addSelectedChangeListener(change -> showSelectedPage.run());
        showSelectedPage.run();
        Aside root = new Aside(tabs, selection.root());
        pages.forEach(root::add);
        root.add(help);
        root.addClassName("controls");
        return root;
    }

    /** Updates the controls that need no open dataset. */
    public void show(FigureSpec spec) {
        runs.show(spec);
        limits.show(spec);
        more.show(spec);
        edits.show(spec);
        style.show(spec);
        latest = Optional.of(spec);
        boolean isNewFunction = spec.kind().hasFunction() && !function.root().isVisible();
        showPanel(spec);
        boolean isComposed = spec.kind().isComposed();
        Div place = isComposed ? functionOfPanel : functionOfFigure;
        if (place.getComponentCount() == 0) {
            place.add(function.root());
        }
        if (isComposed && !panelsTab.isVisible()) {
            tabs.setSelectedTab(panelsTab);
        } else if (!isComposed && (panelsTab.isSelected() || isNewFunction)) {
            tabs.setSelectedIndex(0);
        }
        panelsTab.setVisible(isComposed);
    }

    private void showPanel(FigureSpec spec) {
        FigureSpec panel = selection.of(spec);
        selection.show(spec);
        function.show(panel);
        rows.show(panel);
        appearance.show(panel);
        text.show(panel);
        marks.show(panel);
    }

    public void show(FigureSpec spec, List<RunDescription> descriptions, List<String> plotted) {
        runs.show(spec, descriptions, plotted);

        bounds.show(spec, descriptions, plotted.subList(0, Math.min(plotted.size(), FigureSpec.MAX_PARAMETERS)));
        edits.show(spec, descriptions, plotted);
        refresh = () -> {
            showPanel(latest.orElse(spec));
            if (latest.filter(spec::equals).isPresent()) {
                showPanel(spec, descriptions, plotted);
            }
        };
        showPanel(spec, descriptions, plotted);
    }

    private void showPanel(FigureSpec spec, List<RunDescription> descriptions, List<String> ofWhole) {
        FigureSpec panel = selection.of(spec);
        List<String> plotted = selection.plotted(spec, ofWhole);
        panels.show(spec, descriptions, ofWhole);
        parameters.show(panel, descriptions, plotted);
        appearance.show(panel, descriptions, plotted);
        function.show(panel, descriptions);
        rows.show(panel, descriptions);
        List<String> axisNames = function.axesOf(panel, plotted);
        axes.show(panel, descriptions, axisNames);
        marks.suggest(axisNames);
    }

    public void selectPanel(int index) {
        selection.select(index);
    }

    public void showRights(FigureSpec spec) {
        runs.showRights(spec);
    }

    public void show(int run, RunOverview overview) {
        runs.card(run).show(overview);
        edits.show(run, overview);
    }
}
