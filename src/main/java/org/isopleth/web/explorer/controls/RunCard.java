package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;
import static org.isopleth.web.ui.Elements.symbolButton;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Input;
import com.vaadin.flow.component.html.NativeButton;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.lab.Example;
import org.isopleth.latex.Labels;
import org.isopleth.samples.RowSelection;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.summary.gaussian.Gaussian;
import org.isopleth.web.explorer.forms.RunStyleForm;
import org.isopleth.web.explorer.panes.Downloads;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.RunDescription;
import org.isopleth.web.explorer.state.SpecEditor;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.WrappingText;
import org.isopleth.workspace.Access;
import org.isopleth.workspace.Workspace;

/**
 * The card of one dataset in the side panel: its style, its burn-in, its names, and what was loaded. It folds to its
 * name and any failed verdict, and starts so if there are several.
 */
final class RunCard {
    private final int index;
    private final Access access;
    private final SpecEditor editor;
    private final OptionFields fields;
    private final Input color;
    private final WrappingText title = new WrappingText();
    private final Span verdict = span("verdict-note bad", "");
    private final NativeButton fold = new NativeButton();
    private final TextField label;
    private final TextField burnIn;
    private final Div burnInRow;
    private final Button edit;
    private final NameMatcher names;
    private final Div facts = div("facts");
    private final Button readAs;
    private final Button replace;
    private final Details export;
    private final Div root;
    private List<Gaussian> gaussians = List.of();
    private List<String> plotted = List.of();
    private boolean isBurnInRemoved;
    private boolean isFolded;

    RunCard(int index, int count, Workspace workspace, ExplorerNavigator editor) {
        this.index = index;
        access = workspace.access();
        this.editor = editor;
        fields = new OptionFields((option, text) ->
                editor.edit(spec -> spec.withDataset(index, run -> run.with(option, text))));
        color = Elements.colorInput(value -> editor.edit(spec ->
                spec.withColorsKept().withDataset(index, run -> run.with(DatasetOptions.COLOR, value))));
        label = Elements.unlabelled(fields.text("Legend label", DatasetOptions.LABEL, ""));
        label.getElement().setAttribute("title", "The legend's text. Maths goes between dollar signs.");
        burnIn = Elements.unlabelled(Elements.field("Burn-in", text -> editor.edit(spec -> withBurnIn(spec, text))));
        burnInRow = div("captioned burn-in", span("caption", "Burn-in"), burnIn);
        edit = symbolButton(
                "Edit the Gaussian",
                "Edit the Gaussian",
                () -> GaussianDialog.open(
                        gaussians,
                        entered -> editor.edit(spec -> spec.withDataset(index, run -> run.withGaussians(entered)))));
        names = new NameMatcher(index, editor);
        fold.add(title, verdict);
        fold.addClassName("fold");
        fold.getElement().setAttribute("data-repeatable", true);
        fold.addClickListener(click -> setFolded(!isFolded));
        Div heading = div("run-heading", color, fold);
        if (count > 1) {
            int other = index == 0 ? 1 : index - 1;
            heading.add(
                    symbolButton(
                            index == 0 ? "↓" : "↑",
                            index == 0 ? "Draw later, on top" : "Draw earlier, underneath",
                            () -> edit(spec ->
                                    rearranged(withPlottedKept(spec), runs -> Collections.swap(runs, index, other)))),
                    symbolButton(
                            "×",
                            "Remove from the figure",
                            () -> edit(spec -> rearranged(spec, runs -> runs.remove(index)))));
        }
        Details style =
                Elements.collapsible("Style", fields.select("Role", DatasetOptions.ROLE), RunStyleForm.of(fields));
        readAs = symbolButton(
                "Read as…",
                "Check or correct how the files are read",
                () -> ReadingDialog.open(workspace, editor, index));
        replace = symbolButton(
                "Replace…",
                "Replace by another run",
                () -> ReplaceRunDialog.open(workspace, editor, index, title.getText()));
        export = new Details(
                "Export",
                Downloads.ofSamples(editor, index),
                span(
                        "help",
                        "The rows after burn-in, with their weights. A CSV table cannot hold bounds, labels or the kind of sampler."
                                + " Its companion file holds them. Keep the two files together, and drop both to"
                                + " read the run again."));
        root = div(
                "run-card",
                heading,
                div(
                        "run-body",
                        facts,
                        div("captioned", span("caption", "Legend"), label),
                        burnInRow,
                        edit,
                        div("folds", style, names.root(), export, readAs, replace)),
                fields.fault());
        setFolded(count > 1);
    }

    private void setFolded(boolean folded) {
        isFolded = folded;
        root.setClassName("folded", folded);
        fold.getElement().setAttribute("aria-expanded", Boolean.toString(!folded));
    }

    Div root() {
        return root;
    }

    void show(FigureSpec spec) {
        DatasetSpec dataset = spec.datasets().get(index);
        fields.show(dataset.options());
        color.setValue(spec.colorOf(index));
        gaussians = dataset.gaussians();
        edit.setVisible(!dataset.isSampled());
        replace.setVisible(dataset.isSampled());
        burnInRow.setVisible(dataset.isSampled());
        facts.setVisible(dataset.isSampled());
        showRights(spec);
        Settings settings = spec.settingsOf(index);
        double amount = settings.number(Setting.IGNORE_ROWS);
        burnIn.setValue(!settings.has(Setting.IGNORE_ROWS) ? "" : amount == 0 ? "0" : RowSelection.describe(amount));
        facts.addClassName("stale");
        verdict.setVisible(dataset.isSampled());
        verdict.addClassName("stale");
        if (title.getText().isEmpty()) {
            title.setText(Labels.plain(dataset.titleOr("Run " + (index + 1))));
        }
    }

    void showRights(FigureSpec spec) {
        DatasetSpec dataset = spec.datasets().get(index);
        export.setVisible(dataset.isSampled() && access.mayDownload(dataset.source()));
        readAs.setVisible(export.isVisible() && !dataset.source().startsWith(Example.PREFIX));
    }

    void show(FigureSpec spec, RunDescription run, List<String> plotted) {
        this.plotted = plotted;
        names.show(spec, run, plotted);
        label.setPlaceholder("Its name");
        title.setText(Labels.plain(spec.datasets().get(index).titleOr(run.name())));
        String whyNot = run.whyNoBurnIn();
        isBurnInRemoved = whyNot != null && run.isChain();
        boolean cutsMore =
                isBurnInRemoved || spec.datasets().get(index).settings().containsKey(ReadingCorrections.BURN_REMOVED);
        burnIn.setEnabled(whyNot == null || isBurnInRemoved);
        burnIn.setHelperText(
                cutsMore
                        ? "A burn-in is already removed from the files. A value here is cut in addition."
                        : whyNot == null ? null : "Off: " + whyNot);
        burnIn.setPlaceholder(
                whyNot != null || run.storedBurnIn() > 0
                        ? RowSelection.describe(whyNot == null ? run.storedBurnIn() : 0)
                        : "e.g. 30% or 500 rows");
    }

    void show(RunOverview overview) {
        facts.removeAll();
        facts.removeClassName("stale");
        verdict.removeClassName("stale");
        verdict.setText(overview.outcome().passes() ? "" : overview.outcome().inWords());
        overview.facts().forEach(fact -> facts.add(span("fact", fact)));
        overview.gelmanRubin()
                .rMinus1()
                .ifPresent(value -> facts.add(span(
                        value > overview.rMinus1Limit() && !overview.outcome().passes() ? "fact bad" : "fact",
                        "R−1 = " + Numbers.brief(value, 2))));
        facts.add(span(
                overview.outcome().passes() ? "fact" : "fact bad",
                overview.outcome().inWords()));
    }

    private FigureSpec withBurnIn(FigureSpec spec, String typed) {
        String amount = typed.replaceFirst("(?i)\\s*rows?$", "")
                .replaceFirst("(?i)^none$", "0")
                .replaceFirst("\\s+%$", "%");
        if (amount.matches("[1-9]\\d{0,2}(,\\d{3})+")) {
            amount = amount.replace(",", "");
        }
        Map<String, String> changes = new HashMap<>(Map.of(Setting.IGNORE_ROWS.key(), amount));
        if (isBurnInRemoved || amount.isEmpty()) {
            changes.put(ReadingCorrections.BURN_REMOVED, amount.isEmpty() ? "" : "F");
        }
        try {
            return spec.withDataset(index, run -> run.withSettings(changes));
        } catch (BadInputException fault) {
            throw new BadInputException(
                    "Give a share below 100%, such as 30% or 0.3, or a whole number of rows.", fault);
        }
    }

    private void edit(UnaryOperator<FigureSpec> change) {
        FailureMessages.runShowingErrorIn(fields.fault(), () -> editor.edit(change));
    }

    /** The default parameters are those of the first run, so another order of the runs would replace them. */
    private FigureSpec withPlottedKept(FigureSpec spec) {
        return spec.parameters().isEmpty() && !plotted.isEmpty() ? spec.withParameters(plotted) : spec;
    }

    private static FigureSpec rearranged(FigureSpec spec, Consumer<List<DatasetSpec>> change) {
        List<DatasetSpec> runs = new ArrayList<>(spec.withColorsKept().datasets());
        change.accept(runs);
        return spec.withDatasets(runs);
    }
}
