package org.isopleth.web.explorer.inference;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.select.Select;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.isopleth.analysis.inference.PriorChanges;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.report.ResultTable;
import org.isopleth.report.inference.ModelComparison;
import org.isopleth.report.inference.ModelRow;
import org.isopleth.samples.PosteriorConvention;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.panes.RunSelect;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** The card that compares the figure's runs as models of the same data: their evidences, Bayes factors and fits. */
final class ModelsCard implements InferenceCard {
    private static final Map<PosteriorConvention, String> CONVENTIONS = Map.of(
            PosteriorConvention.AUTO, "As the files say",
            PosteriorConvention.NORMALISED, "Normalised: ln L and the whole prior",
            PosteriorConvention.FLAT, "Flat: ln L alone, with flat priors",
            PosteriorConvention.UNKNOWN, "Not known");

    private static final int MAX_RANGES = 40;

    private final ExplorerNavigator navigator;
    private final RunSelect against;
    private final Div parts = Elements.div("models");
    private final Div downloads;
    private final Div root;
    private boolean conventionsOpen;

    ModelsCard(ExplorerNavigator navigator) {
        this.navigator = navigator;
        against = new RunSelect(
                "Against",
                false,
                run -> navigator.view(FigureAddress.Field.AGAINST, List.of(Integer.toString(run + 1))));
        downloads = InferenceParts.downloads(navigator, "models", (open, address) -> {
            ModelComparison models = compare(open, address);
            return List.of(models.table().withMoreNotes(warningsOf(models, open.spec())));
        });
        root = Elements.div(
                "card",
                Elements.div(
                        "card-heading",
                        HelpLinks.heading("Which model wins?", HelpTopic.MODELS),
                        against.root(),
                        downloads),
                parts);
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        parts.addClassName("stale");
    }

    /** Returns the indices of the datasets that have samples, apart from those that show a prior. */
    private static List<Integer> modelsOf(OpenedSpec open) {
        return open.results().stream()
                .filter(index -> open.spec().datasets().get(index).isSampled())
                .toList();
    }

    private static int referenceOf(OpenedSpec open, FigureAddress address) {
        List<Integer> models = modelsOf(open);
        return IntStream.concat(address.dataset(FigureAddress.Field.AGAINST).stream(), open.spec().reference().stream())
                .filter(models::contains)
                .findFirst()
                .orElse(models.get(0));
    }

    private static ModelComparison compare(OpenedSpec open, FigureAddress address) {
        List<Integer> models = modelsOf(open);
        return ModelComparison.of(
                models.stream().map(open::titled).toList(), models.indexOf(referenceOf(open, address)));
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        // Whoever names a joint run has said that the runs are of different data.
        boolean hasAny = !modelsOf(open).isEmpty() && TensionCard.jointRun(open, job.address()) < 0;
        job.push(() -> root.setVisible(hasAny));
        if (!hasAny) {
            return CompletableFuture.completedFuture(root);
        }
        job.push(() -> against.show(open, referenceOf(open, job.address())));
        return job.fill(parts, () -> compare(open, job.address()), models -> partsOf(models, open.spec()));
    }

    private List<Component> partsOf(ModelComparison models, FigureSpec spec) {
        ResultTable table = models.table();
        List<Component> shown = new ArrayList<>();
        models.conclusions()
                .forEach(conclusion ->
                        shown.add(Elements.span("conclusion", conclusion.replace(" ± ", "\u00a0±\u00a0"))));
        boolean hasFigures = table.header().size() > 1;
        downloads.setVisible(hasFigures);
        if (hasFigures) {
            shown.add(InferenceParts.table("models-table", table));
        }
        shown.addAll(InferenceParts.notes(table, warningsOf(models, spec)));
        if (models.rows().size() == 1) {
            shown.add(
                    Elements.span(
                            "help",
                            "Add a run of another model to get their Bayes factor, or one of other data to see if they agree."));
        }
        List<ModelRow> fromSamples =
                models.rows().stream().filter(ModelRow::dependsOnConvention).toList();
        if (!fromSamples.isEmpty()) {
            Div fields = new Div();
            fromSamples.forEach(row -> fields.add(fieldsOf(row, spec)));
            fields.add(Elements.div("conventions", sampledParameters(spec)));
            Details details = Elements.collapsible("What ln P includes (log_posterior)", fields);
            conventionsOpen |= fromSamples.stream()
                    .anyMatch(row -> row.evidence()
                            .reason()
                            .filter(reason -> reason.contains(Setting.LOG_POSTERIOR.key())
                                    || !unbounded(row).isEmpty())
                            .isPresent());
            details.setOpened(conventionsOpen);
            details.addOpenedChangeListener(change -> conventionsOpen = change.isOpened());
            shown.add(details);
        }
        shown.add(InferenceParts.why(models.explanations()));
        return shown;
    }

    private Component conventionOf(ModelRow row, FigureSpec spec) {
        int dataset = row.run().place();
        Select<PosteriorConvention> select = Elements.select(
                row.name(),
                List.of(PosteriorConvention.values()),
                each -> CONVENTIONS.getOrDefault(each, each.id()),
                chosen -> navigator.edit(old -> old.withDataset(
                        dataset,
                        run -> run.withSetting(
                                Setting.LOG_POSTERIOR.key(),
                                chosen == old.commonSettings().convention() ? "" : chosen.id()))));
        select.setValue(spec.settingsOf(dataset).convention());
        return select;
    }

    private static List<String> unbounded(ModelRow row) {
        return PriorChanges.rangesToSupply(row.run().posterior().sampled().orElseThrow());
    }

    /** Each run has its own ranges, because two models may give one name different priors. */
    private Div fieldsOf(ModelRow row, FigureSpec spec) {
        int dataset = row.run().place();
        Div fields = Elements.div("conventions", conventionOf(row, spec));
        unbounded(row).stream().limit(MAX_RANGES).forEach(name -> {
            String key = Settings.limitsKey(name);
            var field = Elements.field(
                    "Prior range of " + name,
                    text -> navigator.edit(old -> old.withDataset(dataset, run -> run.withSetting(key, text))));
            field.addClassName("range");
            field.setPlaceholder("As in 0 10");
            field.setValue(spec.settingsOf(dataset).given().getOrDefault(key, ""));
            fields.add(field);
        });
        return fields;
    }

    private Component sampledParameters(FigureSpec spec) {
        String key = Setting.SAMPLED_PARAMETERS.key();
        var field = Elements.field("Sampled parameters", text -> navigator.edit(old -> old.withSetting(key, text)));
        field.setPlaceholder("All that are not derived");
        field.setValue(spec.settings().getOrDefault(key, ""));
        return field;
    }

    /** Ranges that were typed for each run are no cause for a warning, even if they are equal. */
    private static List<String> warningsOf(ModelComparison models, FigureSpec spec) {
        boolean hasCommonRange = models.rows().stream()
                .filter(ModelRow::dependsOnConvention)
                .flatMap(row -> unbounded(row).stream())
                .anyMatch(name -> spec.settings().containsKey(Settings.limitsKey(name)));
        return hasCommonRange ? models.warnings() : models.warningsWithOwnRanges();
    }
}
