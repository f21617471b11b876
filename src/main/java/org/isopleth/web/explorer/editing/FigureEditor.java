package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.Component;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureEdits;
import org.isopleth.figure.FigureHandle;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.web.explorer.panes.DrawnPanel;
import org.isopleth.web.explorer.panes.FigureGestures;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.ui.Forms;

/** Turns each gesture on the figure into an ordinary change of its spec, or opens the form for one. */
public final class FigureEditor implements FigureGestures {
    private final ExplorerNavigator navigator;
    private final PopUp popUp = new PopUp();
    private List<String> runTitles = List.of();

    public FigureEditor(ExplorerNavigator navigator) {
        this.navigator = navigator;
    }

    @Override
    public Component root() {
        return popUp;
    }

    @Override
    public void show(FigureSpec spec) {
        popUp.show(spec);
    }

    @Override
    public void setRunTitles(List<String> titles) {
        runTitles = titles;
    }

    @Override
    public void move(FigureHandle handle, double dx, double dy) {
        edit(spec -> FigureEdits.moved(spec, handle, dx, dy));
    }

    @Override
    public void setText(Target target, String text) {
        edit(spec -> FigureEdits.withText(spec, target, text));
    }

    /** Removes a mark, a title, a legend or an entry of it. A mark's label goes without its mark, and an axis stays. */
    @Override
    public void remove(Target target) {
        edit(spec -> switch (target.kind()) {
            case MARK -> FigureEdits.withoutMark(spec, target);
            case MARK_TEXT, MARK_ENTRY, TITLE -> FigureEdits.withText(spec, target, "");
            case DATASET -> spec.withDataset(target.index(), run -> run.with(DatasetOptions.HIDE_IN_LEGEND, "true"));
            case LEGEND ->
                spec.withPanel(
                        target.panel(),
                        figure -> figure.choosing(FigureOptions.LEGEND, Option.idOf(FigureOptions.LegendPlace.NONE)));
            case AXIS_LABEL, AXIS -> spec;
        });
    }

    @Override
    public void open(Target target, String name) {
        navigator.selectPanel(target.panel());
        popUp.open(
                name, new TargetForms(navigator).of(target), navigator.address().spec());
    }

    @Override
    public void open(DrawnPanel panel, Point2D point, OptionalInt run) {
        navigator.selectPanel(panel.part());
        new PlaceMenu(navigator, popUp, panel, point).open(run, runTitles);
    }

    private void edit(UnaryOperator<FigureSpec> change) {
        Forms.attempt(() -> navigator.edit(change));
    }
}
