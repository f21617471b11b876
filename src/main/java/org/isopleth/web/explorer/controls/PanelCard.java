package org.isopleth.web.explorer.controls;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Option;
import org.isopleth.spec.PanelSpec;
import org.isopleth.spec.PanelSpecs;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.WrappingText;

/** The card of the selected panel of a composed figure: what it shows, of which runs, and its place in the grid. */
final class PanelCard {
    private static final String USUAL_INSET = "0.6, 0.58, 0.36, 0.38";

    private final SpecEditor whole;
    private final PanelSelection selection;
    private final OptionFields ofFigure;
    private final OptionFields ofPlace;
    private final Select<FigureKind> kind;
    private final ComboBox<String> across;
    private final ComboBox<String> up;
    private final MultiSelectComboBox<String> several;
    private final Div runs = Elements.div("panel-runs");
    private final List<Checkbox> runBoxes = new ArrayList<>();
    private final List<WrappingText> runNames = new ArrayList<>();
    private final Checkbox inset;
    private final TextField insetBox;
    private final Div root;

    /** The extra controls are those of a function. */
    PanelCard(SpecEditor whole, PanelSelection selection, Component extra) {
        this.whole = whole;
        this.selection = selection;
        ofFigure = OptionFields.ofFigure(selection);
        ofPlace = new OptionFields((option, text) -> changePanel(panel -> panel.with(option, text)));
        kind = Elements.select(
                "Shows",
                Stream.of(FigureKind.values())
                        .filter(each -> !each.isComposed())
                        .toList(),
                each -> OptionFields.titleOf(Option.idOf(each)),
                chosen -> guarded(
                        () -> selection.edit(figure -> figure.choosing(FigureOptions.KIND, Option.idOf(chosen)))));
        across = Elements.nameBox("Across", name -> guarded(this::applyAxes));
        across.setClearButtonVisible(false);
        up = Elements.nameBox("Up the side", name -> guarded(this::applyAxes));
        up.setPlaceholder("its density");
        several = Elements.multiSelect(
                "Parameters", names -> guarded(() -> selection.edit(figure -> figure.withParameters(names))));
        inset = Elements.check(
                "Inset in the panel before",
                ticked -> changePanel(panel -> panel.with(PanelSpec.INSET, ticked ? USUAL_INSET : "")));
        insetBox = ofPlace.text("Left, bottom, width, height", PanelSpec.INSET, "");
        runs.getElement().setAttribute("role", "group").setAttribute("aria-label", "Runs in this panel");
        root = Elements.div(
                "panel-body",
                kind,
                Elements.div("pair", across, up),
                several,
                extra,
                runs,
                ofFigure.text("Panel title", FigureOptions.TITLE, "none"),
                Elements.div(
                        "folds",
                        Elements.collapsible(
                                "Size and place",
                                Elements.div(
                                        "pair",
                                        ofPlace.text("Columns wide", PanelSpec.COLUMN_SPAN, "1"),
                                        ofPlace.text("Rows tall", PanelSpec.ROW_SPAN, "1")),
                                new Div(inset, insetBox))),
                ofFigure.fault(),
                ofPlace.fault());
    }

    Div root() {
        return root;
    }

    private void guarded(Runnable change) {
        FailureMessages.runShowingErrorIn(ofFigure.fault(), change);
    }

    /** One parameter gives a curve, and two give contours. */
    private void applyAxes() {
        List<String> names = Stream.of(across, up)
                .flatMap(box -> box.getOptionalValue().stream())
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            changePanel(panel -> panel.withParameters(names).with(FigureOptions.KIND, ""));
        }
    }

    private void changePanel(UnaryOperator<PanelSpec> change) {
        whole.edit(spec -> PanelSpecs.changing(
                spec,
                panels -> panels.set(selection.indexIn(spec), change.apply(panels.get(selection.indexIn(spec))))));
    }

    private void applyRuns() {
        List<Integer> ticked = IntStream.range(0, runBoxes.size())
                .filter(run -> runBoxes.get(run).getValue())
                .boxed()
                .toList();
        changePanel(panel -> panel.withDatasets(Optional.of(ticked).filter(own -> own.size() < runBoxes.size())));
    }

    void show(FigureSpec spec, List<RunDescription> descriptions, List<String> ofWhole) {
        FigureSpec figure = selection.of(spec);
        PanelSpec panel = spec.panels().get(selection.indexIn(spec));
        List<String> plotted = selection.plotted(spec, ofWhole);
        ofFigure.show(figure.options());
        ofPlace.show(panel.options());
        kind.setValue(figure.kind());
        boolean isPlain = figure.kind().hasDensities()
                && plotted.size() <= 2
                && !(plotted.size() == 2 && figure.kind().hasCurves());
        List<String> names = Stream.concat(
                        descriptions.stream()
                                .flatMap(run -> run.parameters().stream())
                                .map(Parameter::name),
                        plotted.stream())
                .distinct()
                .toList();
        Elements.setItemsIfChanged(across, names);
        Elements.setItemsIfChanged(up, names);
        Elements.setItemsIfChanged(several, names);
        across.setValue(isPlain && !plotted.isEmpty() ? plotted.get(0) : null);
        up.setValue(isPlain && plotted.size() > 1 ? plotted.get(1) : null);
        several.setValue(plotted);
        across.setVisible(isPlain);
        up.setVisible(isPlain);
        several.setVisible(!isPlain && !figure.kind().hasFunction());
        showRuns(figure, descriptions);
        inset.setValue(panel.isInset());
        inset.setEnabled(selection.indexIn(spec) > 0);
        insetBox.setVisible(panel.isInset());
    }

    private void showRuns(FigureSpec figure, List<RunDescription> descriptions) {
        if (runBoxes.size() != figure.datasets().size()) {
            runBoxes.clear();
            runs.removeAll();
            runNames.clear();
            for (int run = 0; run < figure.datasets().size(); run++) {
                runNames.add(new WrappingText());
                runBoxes.add(Elements.check("", ticked -> applyRuns()));
                runBoxes.get(run).setLabelComponent(runNames.get(run));
                runs.add(runBoxes.get(run));
            }
        }
        for (int run = 0; run < runBoxes.size(); run++) {
            runNames.get(run).setText(RunDescription.titleOf(figure, descriptions, run));
            runBoxes.get(run).setValue(figure.datasets().get(run).isShown());
        }
    }
}
