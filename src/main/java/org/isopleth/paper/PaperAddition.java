package org.isopleth.paper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.Option;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.SpecJson;
import org.isopleth.spec.table.TableSpec;

/** Puts an ordinary figure or table into a paper, by finding each of its runs among the paper's or else adding it. */
public final class PaperAddition {
    private static final List<Option<?>> OF_THE_RUN = List.of(DatasetOptions.LABEL, DatasetOptions.COLOR);

    private final Paper paper;
    private final FigureSpec look;
    private final Function<String, Origin> origins;
    private final List<DatasetSpec> datasets;
    private final Map<String, String> colors;

    /** The paper's run for each dataset that has one. */
    private final Map<Integer, String> matches = new HashMap<>();

    /**
     * Where a source comes from.
     *
     * @param dataset equal for all revisions and pinned copies of one dataset
     * @param samples equal for sources with the same files
     */
    public record Origin(String name, String dataset, String samples) {}

    /** What to do with a run that the paper has with other settings. */
    public enum Choice {
        USE_THE_PAPERS,
        CHANGE_THE_PAPERS,
        KEEP_BOTH
    }

    /**
     * How a run differs from the paper's.
     *
     * @param aspects such as "ignore_rows (0.5 here, 0.3 in the paper)"
     * @param isOtherPosterior whether a step such as a cut or a prior differs
     * @param hasMoreEdits whether it has an edit that the paper's run lacks, such as a derived parameter that the figure needs
     */
    public record Difference(String run, List<String> aspects, boolean isOtherPosterior, boolean hasMoreEdits) {}

    /** Takes the datasets apart from the look, since a table may have more than a figure does. */
    public PaperAddition(Paper paper, FigureSpec look, List<DatasetSpec> datasets, Function<String, Origin> origins) {
        this.paper = paper;
        this.look = look;
        this.origins = origins;
        this.datasets = datasets.stream().map(this::withAllSettings).toList();
        colors = new PaperSpecs(paper).colors();
        match();
    }

    /** Returns the style with which a paper starts if this is its first figure or table. */
    public static HouseStyle styleFrom(FigureSpec look) {
        String interval = look.settings().getOrDefault(Setting.INTERVAL.key(), "");
        return new HouseStyle(OptionValues.NONE, Map.of(), Map.of(Setting.INTERVAL.key(), interval)).over(look.style());
    }

    static boolean isMarker(String key) {
        return key.startsWith("marker[");
    }

    private static boolean staysWithTheFigure(String key) {
        return key.equals(Setting.CONTOURS.key()) || key.equals(Setting.INTERVAL.key()) || isMarker(key);
    }

    /** Moves the figure's settings into the run, so that the numbers in the text get them too. */
    private DatasetSpec withAllSettings(DatasetSpec dataset) {
        Map<String, String> all = new HashMap<>(look.settings());
        all.keySet().removeIf(PaperAddition::staysWithTheFigure);
        all.putAll(dataset.settings());
        return PaperSpecs.withoutFingerprints(dataset).withSettings(all);
    }

    /** Runs that give the same numbers are matched first, so that a figure with two variants of a run keeps both. */
    private void match() {
        Map<String, List<String>> byDataset = new HashMap<>();
        paper.runs()
                .forEach((name, run) -> byDataset
                        .computeIfAbsent(datasetOf(run), key -> new ArrayList<>())
                        .add(name));
        for (boolean exactly : List.of(true, false)) {
            for (int index = 0; index < datasets.size(); index++) {
                DatasetSpec dataset = datasets.get(index);
                Optional<String> found = byDataset.getOrDefault(datasetOf(dataset), List.of()).stream()
                        .filter(name ->
                                exactly ? inNumbers(dataset, run(name)).isEmpty() : !matches.containsValue(name))
                        .findFirst();
                if (found.isPresent()) {
                    matches.putIfAbsent(index, found.get());
                }
            }
        }
    }

    private String datasetOf(DatasetSpec dataset) {
        return dataset.isSampled()
                ? origins.apply(dataset.source()).dataset()
                : SpecJson.tree(dataset).retain("values", "gaussians").toString();
    }

    private DatasetSpec run(String name) {
        return Objects.requireNonNull(paper.runs().get(name));
    }

    private List<Edit> editsOf(DatasetSpec dataset) {
        return SpecSources.replaced(
                        PaperSpecs.withoutFingerprints(dataset),
                        source -> origins.apply(source).samples())
                .edits();
    }

    private List<String> inNumbers(DatasetSpec dataset, DatasetSpec run) {
        List<String> aspects = new ArrayList<>();
        if (dataset.isSampled()
                && !origins.apply(dataset.source())
                        .samples()
                        .equals(origins.apply(run.source()).samples())) {
            aspects.add("another revision of its chains");
        }
        Map<String, String> here = settingsOf(dataset);
        Map<String, String> there = settingsOf(run);
        Stream.concat(here.keySet().stream(), there.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(here.get(key), there.get(key)))
                .forEach(key -> aspects.add((key.equals(Setting.IGNORE_ROWS.key()) ? "burn-in" : key) + " "
                        + here.getOrDefault(key, "not set") + " here, " + there.getOrDefault(key, "not set")
                        + " in the paper"));
        if (!editsOf(dataset).equals(editsOf(run))) {
            aspects.add("other edits");
        }
        return aspects;
    }

    /** Returns a run's settings in the paper. A burn-in of 30% is written as one of 0.3 is. */
    private Map<String, String> settingsOf(DatasetSpec run) {
        Settings settings = Settings.DEFAULTS.withAll(paper.style().settings()).withAll(run.settings());
        Map<String, String> given = new TreeMap<>(settings.given());
        given.computeIfPresent(
                Setting.IGNORE_ROWS.key(), (key, text) -> Numbers.exact(settings.number(Setting.IGNORE_ROWS)));
        return given;
    }

    /** Returns the label and colour that a dataset sets and the paper's run does not have. */
    private List<Option<?>> inLook(DatasetSpec dataset, String name) {
        OptionValues usual = run(name)
                .options()
                .over(OptionValues.NONE
                        .with(DatasetOptions.LABEL, name)
                        .with(DatasetOptions.COLOR, colors.getOrDefault(name, "")));
        return OF_THE_RUN.stream()
                .filter(option -> !isUnderAHeading(dataset, option) && !isOnlyItsName(dataset, option))
                .filter(option -> dataset.options().has(option)
                        && !dataset.options().text(option).equals(usual.text(option)))
                .toList();
    }

    /** A new figure labels a run by its dataset's name, which nobody has chosen over the paper's label. */
    private boolean isOnlyItsName(DatasetSpec dataset, Option<?> option) {
        return option.equals(DatasetOptions.LABEL)
                && dataset.isSampled()
                && ("/" + origins.apply(dataset.source()).name() + "/")
                        .contains("/" + dataset.options().text(option) + "/");
    }

    /** A label under a heading, such as bao under wcdm, would not tell the run from others anywhere else. */
    private static boolean isUnderAHeading(DatasetSpec dataset, Option<?> option) {
        return option.equals(DatasetOptions.LABEL)
                && dataset.isSampled()
                && !dataset.group().isEmpty();
    }

    /** Returns the runs that the paper has with other samples, settings, edits, label or colour. */
    public List<Difference> differences() {
        List<Difference> differences = new ArrayList<>();
        matches.forEach((index, name) -> {
            DatasetSpec dataset = datasets.get(index);
            List<String> aspects = inNumbers(dataset, run(name));
            inLook(dataset, name)
                    .forEach(option ->
                            aspects.add(option.equals(DatasetOptions.LABEL) ? "another label" : "another colour"));
            if (!aspects.isEmpty()) {
                differences.add(new Difference(
                        name,
                        aspects,
                        !posteriorEdits(dataset).equals(posteriorEdits(run(name))),
                        !editsOf(run(name)).containsAll(editsOf(dataset))));
            }
        });
        return differences;
    }

    private static List<Edit> posteriorEdits(DatasetSpec dataset) {
        return dataset.edits().stream()
                .filter(edit -> edit.kind().changesPosterior())
                .toList();
    }

    public Paper asFigure(String name, Choice choice) {
        Placed placed = place(choice);
        return placed.paper().withFigure(name, PaperSpecs.inPlace(ownLook(), placed.uses()));
    }

    public Paper asTable(String name, Choice choice) {
        Placed placed = place(choice);
        return placed.paper().withTable(name, new TableSpec(ownLook().withPanels(List.of()), placed.uses()));
    }

    /** Returns the look without what the paper's style says. The style wins over one that the figure only extends. */
    private FigureSpec ownLook() {
        FigureSpec whole = paper.style().over(look.style()).appliedTo(look);
        Map<String, String> settings = new HashMap<>(look.settings());
        settings.keySet().removeIf(key -> !staysWithTheFigure(key));
        return HouseStyle.NONE.appliedTo(new FigureSpec(
                whole.datasets(),
                whole.parameters(),
                whole.rows(),
                whole.options(),
                whole.axes(),
                whole.marks(),
                settings,
                whole.panels(),
                paper.style()));
    }

    private record Placed(Paper paper, List<DatasetSpec> uses) {}

    private Placed place(Choice choice) {
        Map<String, DatasetSpec> runs = new LinkedHashMap<>(paper.runs());
        List<DatasetSpec> uses = new ArrayList<>();
        for (int index = 0; index < datasets.size(); index++) {
            DatasetSpec dataset = datasets.get(index);
            String known = matches.get(index);
            boolean keepsOwnLook = choice == Choice.KEEP_BOTH || Collections.frequency(matches.values(), known) > 1;
            if (known != null
                    && (choice != Choice.KEEP_BOTH
                            || inNumbers(dataset, run(known)).isEmpty())) {
                if (choice == Choice.CHANGE_THE_PAPERS && !keepsOwnLook) {
                    runs.put(
                            known,
                            asRun(
                                    dataset,
                                    dataset.options()
                                            .only(inLook(dataset, known))
                                            .over(run(known).options())));
                }
                uses.add(use(known, dataset, keepsOwnLook ? inLook(dataset, known) : List.of()));
            } else if (dataset.isSampled()) {
                String title = (dataset.group().isEmpty() ? "" : dataset.group() + "/")
                        + dataset.titleOr(origins.apply(dataset.source()).name());
                String name = PaperNames.suggested(title, "run", runs.keySet());
                runs.put(
                        name,
                        asRun(
                                dataset,
                                dataset.options()
                                        .only(OF_THE_RUN)
                                        .with(DatasetOptions.LABEL, title.equals(name) ? "" : title)));
                uses.add(use(name, dataset, List.of()));
            } else {
                uses.add(asRun(dataset, dataset.options()));
            }
        }
        return new Placed(new Paper(paper.style(), runs, paper.figures(), paper.tables(), paper.numbers()), uses);
    }

    private DatasetSpec asRun(DatasetSpec dataset, OptionValues options) {
        Map<String, String> own = new HashMap<>(dataset.settings());
        own.entrySet().removeAll(paper.style().settings().entrySet());
        return new DatasetSpec(
                dataset.source(),
                dataset.gaussians(),
                options.with(DatasetOptions.FINGERPRINT, ""),
                dataset.names(),
                own,
                dataset.edits(),
                dataset.values());
    }

    private DatasetSpec use(String run, DatasetSpec dataset, List<Option<?>> ownLook) {
        OptionValues options =
                dataset.options().only(ownLook).over(dataset.options().without(OF_THE_RUN));
        String label = dataset.options().text(DatasetOptions.LABEL);
        boolean isTheRuns =
                paper.runs().containsKey(run) && run(run).titleOr(run).equals(label);
        if (isUnderAHeading(dataset, DatasetOptions.LABEL) && !isTheRuns) {
            options = options.with(DatasetOptions.LABEL, label);
        }
        return new DatasetSpec(run, List.of(), options, dataset.names(), Map.of(), List.of(), Map.of());
    }
}
