package org.isopleth.paper;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.OptionValues;
import org.isopleth.spec.table.TableSpec;

/** Gives the figures, tables and runs of a paper as ordinary specs, with its runs and its style written into them. */
public record PaperSpecs(Paper paper) {
    public FigureSpec figure(String name) {
        FigureSpec figure = find(paper.figures(), name, "figure");
        Map<String, String> colors = figure.options().has(FigureOptions.PALETTE) ? Map.of() : colors();
        Set<String> chosen = figure.datasets().stream()
                .map(use -> dataset(use).options().text(DatasetOptions.COLOR))
                .collect(Collectors.toSet());
        return styled(inPlace(
                figure,
                figure.datasets().stream()
                        .map(use -> {
                            DatasetSpec dataset = dataset(use);
                            String usual = colors.getOrDefault(use.source(), "");
                            return dataset.options().has(DatasetOptions.COLOR) || chosen.contains(usual)
                                    ? dataset
                                    : dataset.with(DatasetOptions.COLOR, usual);
                        })
                        .toList()));
    }

    public TableSpec table(String name) {
        TableSpec table = find(paper.tables(), name, "table");
        return new TableSpec(
                styled(table.look()),
                table.datasets().stream().map(this::dataset).toList());
    }

    /** Returns a figure of one run alone, from which its numbers come. It has no look, so a new look computes none again. */
    public FigureSpec run(String name) {
        DatasetSpec run = dataset(DatasetSpec.of(name));
        OptionValues options = run.options().only(List.of(DatasetOptions.AS_STORED));
        return new HouseStyle(OptionValues.NONE, Map.of(), paper.style().settings())
                .appliedTo(FigureSpec.of(List.of(name))
                        .withDatasets(List.of(new DatasetSpec(
                                run.source(),
                                run.gaussians(),
                                options,
                                run.names(),
                                run.settings(),
                                run.edits(),
                                run.values()))));
    }

    /**
     * Returns the colours of the first runs that are drawn, so that each has one colour in all figures. Once the palette
     * is used up, a run takes whichever colour is free in each figure.
     */
    public Map<String, String> colors() {
        Set<String> drawn = paper.figures().values().stream()
                .flatMap(figure -> SpecSources.of(figure).stream())
                .collect(Collectors.toSet());
        List<String> names = paper.runs().keySet().stream()
                .filter(drawn::contains)
                .limit(FigureSpec.PALETTE.size())
                .toList();
        if (names.isEmpty()) {
            return Map.of();
        }
        FigureSpec together = styled(FigureSpec.of(names)
                .withDatasets(names.stream()
                        .map(name -> DatasetSpec.of(name)
                                .with(
                                        DatasetOptions.COLOR,
                                        find(paper.runs(), name, "run")
                                                .options()
                                                .text(DatasetOptions.COLOR)))
                        .toList()));
        return IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, together::colorOf));
    }

    private FigureSpec styled(FigureSpec spec) {
        return spec.style().over(paper.style()).appliedTo(spec);
    }

    /** A run's name is its label unless it has one, so that no legend depends on where its files are. */
    private DatasetSpec dataset(DatasetSpec use) {
        if (!use.isSampled()) {
            return use;
        }
        DatasetSpec run = withoutFingerprints(find(paper.runs(), use.source(), "run"));
        Map<String, String> names = new HashMap<>(run.names());
        names.putAll(use.names());
        return new DatasetSpec(
                run.source(),
                run.gaussians(),
                use.options().over(run.options().with(DatasetOptions.LABEL, run.titleOr(use.source()))),
                names,
                run.settings(),
                run.edits(),
                run.values());
    }

    static DatasetSpec withoutFingerprints(DatasetSpec run) {
        return run.with(DatasetOptions.FINGERPRINT, "").withCombines(edit -> edit.with(Edit.FINGERPRINT, ""));
    }

    /** Returns the spec with each dataset replaced by the one in its place, so that its panels keep their indices. */
    static FigureSpec inPlace(FigureSpec spec, List<DatasetSpec> datasets) {
        return spec.withDatasets(datasets).withPanels(spec.panels());
    }

    private static <T> T find(Map<String, T> items, String name, String what) {
        return Objects.requireNonNullElseGet(items.get(name), () -> {
            throw new BadInputException("The paper has no " + what + " named " + name + ".");
        });
    }
}
