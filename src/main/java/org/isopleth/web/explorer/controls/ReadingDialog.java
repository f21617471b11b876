package org.isopleth.web.explorer.controls;

import static org.isopleth.web.ui.Elements.div;
import static org.isopleth.web.ui.Elements.span;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.Formats;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.report.ReadingReport;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.UndoHistory;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.FailureMessages;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.StoredDataset;
import org.jspecify.annotations.Nullable;

/**
 * A dialog that shows how a run's files were read, and takes corrections. A correction is applied only if the files can
 * be read with it.
 */
final class ReadingDialog {
    private static final int MAX_FILES_NAMED = 8;

    private final Workspace workspace;
    private final ExplorerNavigator navigator;
    private final StoredCorrections stored;
    private final int index;
    private final Div summary = div("reading-summary");
    private final Div choices = div("pair reading-choices");
    private final ColumnRoles columns =
            new ColumnRoles((name, role) -> correct(Map.of(ReadingCorrections.columnKey(name), role.id())));
    private final Div fault = Elements.alert();
    private final Div body = div("reading", summary, choices, fault, columns.root());
    private final Button reset = new Button("Undo all corrections", click -> correct(cleared()));
    private @Nullable ReadingSummary shown;
    private @Nullable Throwable refusal;
    private boolean isDone;

    /** What the dialog shows of a run. Unlike a run, it keeps no samples alive. */
    private record ReadingSummary(
            String format,
            SamplerKind sampler,
            int chains,
            List<String> facts,
            Provenance provenance,
            List<ColumnRoles.Row> rows) {

        static ReadingSummary of(Run run) {
            var report = new ReadingReport(run);
            return new ReadingSummary(
                    run.format(),
                    run.samples().sampler(),
                    run.samples().chains(),
                    report.facts(),
                    run.provenance(),
                    run.provenance().columns().stream()
                            .map(column -> new ColumnRoles.Row(column, report.describe(column.name())))
                            .toList());
        }
    }

    /** A new reading of the run, with the fingerprint that the figure records for it. */
    private record Corrected(ReadingSummary reading, String fingerprint) {}

    private ReadingDialog(Workspace workspace, ExplorerNavigator navigator, int index) {
        this.workspace = workspace;
        this.navigator = navigator;
        this.index = index;
        stored = new StoredCorrections(workspace.datasets(), navigator);
    }

    static void open(Workspace workspace, ExplorerNavigator navigator, int index) {
        var form = new ReadingDialog(workspace, navigator, index);
        Dialog dialog = HelpLinks.addTo(new Dialog(form.body), HelpTopic.READING);
        dialog.setHeaderTitle("Read as");
        dialog.setWidth("48rem");
        Button done = new Button("Done", click -> {
            dialog.close();
            form.isDone = true;
            form.reportRefusalIfDone();
            form.acceptNewReading();
        });
        done.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        dialog.getFooter().add(form.reset, done);
        dialog.open();
        form.correct(Map.of());
    }

    /** A value that is typed just before Done is refused too late to be read in the dialog, so the page says it. */
    private void reportRefusalIfDone() {
        if (isDone && refusal != null) {
            navigator.report(refusal);
        }
    }

    /** Once the user has seen how an older dataset is read now, its new figures need not say what changed. */
    private void acceptNewReading() {
        String source = navigator.address().spec().datasets().get(index).source();
        workspace
                .datasets()
                .find(source)
                .filter(StoredDataset::hasOlderReading)
                .ifPresent(dataset -> CompletableFuture.runAsync(
                        () -> workspace.datasets().correct(source, dataset.corrections()),
                        navigator.background().tasks()));
    }

    private Map<String, String> given() {
        return navigator.address().spec().settingsOf(index).corrections().given();
    }

    private Map<String, String> cleared() {
        Map<String, String> blank = new HashMap<>(given());
        blank.replaceAll((key, value) -> "");
        return blank;
    }

    private void correct(Map<String, String> changes) {
        UnaryOperator<FigureSpec> change = spec -> spec.withDataset(index, dataset -> dataset.withSettings(changes));
        FigureSpec next = change.apply(navigator.address().spec());
        String source = next.datasets().get(index).source();
        ReadingCorrections corrections = next.settingsOf(index).corrections();
        UndoHistory.Effect onDataset = stored.of(source)
                .map(before -> stored.effectOf(source, before, corrections))
                .orElse(UndoHistory.Effect.NONE);
        FigureTasks work = navigator.background();
        UI ui = UI.getCurrent();
        body.addClassName("stale");
        body.setEnabled(false);
        CompletableFuture.supplyAsync(
                        () -> new Corrected(
                                ReadingSummary.of(
                                        changes.isEmpty()
                                                ? workspace
                                                        .datasets()
                                                        .openRows(
                                                                source, Settings.DEFAULTS.withAll(corrections.given()))
                                                        .run()
                                                : workspace.datasets().correct(source, corrections)),
                                work.fingerprintAfter(index, corrections)),
                        work.tasks())
                .whenComplete((corrected, failure) -> UiUpdates.apply(ui, () -> {
                    fault.setText(failure == null ? "" : FailureMessages.describe(failure));
                    refusal = failure;
                    reportRefusalIfDone();
                    if (failure == null) {
                        shown = corrected.reading();
                        if (!changes.isEmpty()) {
                            navigator.edit(
                                    spec -> withoutLostColumns(change.apply(spec), corrected.reading())
                                            .withDataset(
                                                    index,
                                                    run -> run.with(
                                                            DatasetOptions.FINGERPRINT, corrected.fingerprint())),
                                    onDataset);
                        }
                    }
                    body.removeClassName("stale");
                    body.setEnabled(true);
                    reset.setVisible(!given().isEmpty());
                    Optional.ofNullable(shown).ifPresent(this::show);
                }));
    }

    /** Drops the chosen parameters that have become bookkeeping, since the figure might have nothing else to draw. */
    private static FigureSpec withoutLostColumns(FigureSpec spec, ReadingSummary run) {
        Set<String> left = run.rows().stream()
                .map(ColumnRoles.Row::column)
                .filter(column -> column.role() == ColumnRole.PARAMETER)
                .map(Provenance.Column::name)
                .collect(Collectors.toSet());
        return spec.datasets().size() > 1
                ? spec
                : spec.withParameters(
                        spec.parameters().stream().filter(left::contains).toList());
    }

    private void show(ReadingSummary run) {
        List<String> files =
                run.provenance().files().stream().map(OpenedSpec::lastPartOf).toList();
        summary.removeAll();
        summary.add(span("understood", String.join(" · ", run.facts())));
        summary.add(span(
                "help",
                "From " + String.join(", ", files.subList(0, Math.min(files.size(), MAX_FILES_NAMED)))
                        + (files.size() > MAX_FILES_NAMED
                                ? " and " + (files.size() - MAX_FILES_NAMED) + " more"
                                : "")));
        run.provenance().notes().forEach(note -> summary.add(span("help", note)));
        choices.removeAll();
        Provenance.Choices other = run.provenance().choices();
        if (other.formats().size() > 1) {
            // Another format has other columns.
            choose(
                    "Format",
                    other.formats(),
                    Formats::titleOf,
                    run.format(),
                    format -> replaceCorrections(ReadingCorrections.FORMAT, format));
        }
        if (other.parts().size() > 1) {
            choose(
                    "Part of the file",
                    other.parts(),
                    part -> part,
                    other.parts().get(0),
                    part -> replaceCorrections(ReadingCorrections.PART, part));
        }
        other.transposed()
                .ifPresent(transposed -> choose(
                        "A sample is",
                        List.of(false, true),
                        each -> each ? "a column" : "a row",
                        transposed,
                        each -> replaceCorrections(ReadingCorrections.TRANSPOSED, each ? "T" : "F")));
        choose(
                "Sampler",
                List.of(SamplerKind.values()),
                SamplerKind::inWords,
                run.sampler(),
                kind -> correct(Map.of(ReadingCorrections.SAMPLER, kind.id())));
        addChains(run);
        columns.show(run.rows());
    }

    private void replaceCorrections(String key, String value) {
        Map<String, String> changes = cleared();
        changes.remove(ReadingCorrections.PART);
        changes.put(key, value);
        correct(changes);
    }

    private void addChains(ReadingSummary run) {
        boolean inTurn = given().containsKey(ReadingCorrections.WALKERS);
        String count = given().getOrDefault(inTurn ? ReadingCorrections.WALKERS : ReadingCorrections.CHAINS, "");
        BiConsumer<String, Boolean> apply = (number, turns) -> correct(Map.of(
                ReadingCorrections.WALKERS, turns ? number : "", ReadingCorrections.CHAINS, turns ? "" : number));
        TextField chains = Elements.field("Chains", number -> apply.accept(number, inTurn));
        chains.setValue(count);
        chains.setPlaceholder(String.valueOf(run.chains()));
        chains.addClassName("chains");
        choices.add(chains);
        if (!count.isEmpty() && run.chains() > 1) {
            choose(
                    "Their rows",
                    List.of(false, true),
                    turns -> turns ? "take turns" : "are in blocks",
                    inTurn,
                    turns -> apply.accept(count, turns));
        }
    }

    private <T> void choose(String label, List<T> items, Function<T, String> title, T value, Consumer<T> apply) {
        Select<T> select = Elements.select(label, items, title, apply);
        select.setValue(value);
        choices.add(select);
    }
}
