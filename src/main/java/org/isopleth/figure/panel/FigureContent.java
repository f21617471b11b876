package org.isopleth.figure.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.density.GridAxis;
import org.isopleth.figure.axis.AxisRange;
import org.isopleth.figure.axis.AxisScale;
import org.isopleth.latex.Label;
import org.isopleth.report.table.LimitTable;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureKind;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.Mark;
import org.isopleth.spec.MatchedMarks;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.OptionValues;

/**
 * The content of a figure before any layout: its datasets, its marks and the scale of each parameter. It needs only the
 * 1D densities. A dataset that lacks a parameter, or cannot estimate it, is missing from those panels only.
 */
public final class FigureContent {
    public static final String HAS_NO_PARAMETER = "It has none of the figure's parameters.";

    private final OpenedSpec open;
    private final List<Series> series = new ArrayList<>();
    private final List<Mark> marks;
    private final List<AxisScale> scales = new ArrayList<>();
    private final Map<String, List<Series>> onAxis = new HashMap<>();
    private final Map<String, AxisRange> naturalRanges = new HashMap<>();
    private final Map<String, LimitTable.Row> tableRows = new HashMap<>();
    private final List<Warning> warnings = new ArrayList<>();
    private final Optional<PointColoring> coloring;
    private final List<BrushedSamples> brushed;

    public FigureContent(OpenedSpec open) {
        this.open = open;
        open.requireDrawable();
        FigureKind kind = open.spec().kind();
        List<String> names = kind.hasFunction() ? List.of() : open.parameters();
        Optional<String> colorBy = options()
                .find(FigureOptions.COLOR_BY)
                .filter(name -> open.spec().kind().hasPairs() && names.size() > 1);
        Set<String> logarithmic = Series.logarithmic(
                open, Stream.concat(names.stream(), colorBy.stream()).toList(), warnings::add);
        series.addAll(Series.allOf(open, logarithmic));
        coloring = colorBy.flatMap(name -> PointColoring.of(open, series(), name, logarithmic.contains(name)));
        coloring.map(PointColoring::dataset)
                .map(series::get)
                .filter(run -> !run.style().hasPoints())
                .ifPresent(run -> series.set(run.index(), run.withStyle(FigureOptions.Style.POINTS)));
        if (colorBy.isPresent() && coloring.isEmpty()) {
            warnings.add(Warning.of("Nothing is coloured by " + colorBy.get() + ": no run has samples of it."));
        }
        var matched = new MatchedMarks(open);
        marks = Stream.of(
                        matched.ofSpec().stream(),
                        names.stream().flatMap(matched::ofSettings),
                        results().stream()
                                .filter(run -> kind.hasDensities())
                                .flatMap(run -> PublishedMarks.regionsOf(run, names).stream()))
                .flatMap(Function.identity())
                .toList();
        if (kind.hasParameterAxes()) {
            names.forEach(name -> addScale(name, logarithmic.contains(name)));
            if (scales.isEmpty()) {
                throw nothingToDraw();
            }
        }
        if (options().get(FigureOptions.TITLES)) {
            LimitTable.of(
                            open.results().stream().map(open::titled).toList(),
                            names,
                            Map.of(),
                            open.spec().levels(),
                            LimitTable.Extras.NONE)
                    .rows()
                    .forEach(row -> tableRows.put(row.name(), row));
        }
        brushed = open.spec().kind().hasDensities() ? BrushedSamples.in(open) : List.of();
        warnings.addAll(
                open.matchNotes(Stream.concat(names.stream(), colorBy.stream()).toList()));
        warnings.addAll(open.changedSamples());
        warnings.addAll(OmissionWarnings.of(open));
    }

    /** Returns the error for a figure that has no parameter left, with the reasons. */
    public BadInputException nothingToDraw() {
        return new BadInputException(Stream.concat(
                        Stream.of("There is no parameter that can be drawn."),
                        warnings.stream().map(Warning::text))
                .collect(Collectors.joining(" ")));
    }

    /** Returns the range between two values, or one around them if they are too close to make an axis. */
    public static AxisRange spanning(double lower, double upper) {
        double size = Math.max(Math.abs(lower), Math.abs(upper));
        double margin = upper - lower > 1e-14 * size ? 0 : size > 0 ? size / 2 : 1;
        return new AxisRange(lower - margin, upper + margin);
    }

    /** Adds an axis that is no parameter's, while the figure is being made. Returns it widened for the marks, and cropped. */
    public AxisScale addOwnScale(AxisScale natural) {
        scales.add(widenedForMarks(natural, List.of()));
        return scales.get(scales.size() - 1);
    }

    private void addScale(String name, boolean log) {
        List<Series> drawn = new ArrayList<>();
        List<AxisRange> ranges = new ArrayList<>();
        for (Series run :
                series().stream().filter(each -> each.plotted().varies(name)).toList()) {
            try {
                AxisRange range = AxisRange.of(run.plotted(), name, run.levels());
                drawn.add(run);
                run.plotted().warnings(name).forEach(warning -> warnings.add(run.warning(warning)));
                if (run.role() != DatasetOptions.Role.PRIOR) {
                    ranges.add(range);
                }
            } catch (BadInputException fault) {
                warnings.add(run.warning(Warning.of(String.valueOf(fault.getMessage()))));
            }
        }
        var unit = new AxisScale(name, List.of(), new AxisRange(0, 1), log, false);
        Optional<AxisRange> published = results().stream()
                .filter(run -> open.spec().kind().hasFlatAxes())
                .flatMap(run -> run.publishedRange(name, unit).stream())
                .reduce(AxisRange::union);
        published.ifPresent(range -> ranges.add(
                ranges.stream().reduce(range, AxisRange::union).width() > range.width()
                        ? ranges.get(0).holding(range.lower()).holding(range.upper())
                        : spanning(range.lower(), range.upper()).widened(0.08)));
        if (published.isEmpty()
                && results().stream().noneMatch(run -> run.posterior().varies(name))) {
            warnings.add(Warning.of(name + " is left out: it varies in none of the runs."));
        }
        ranges.stream().reduce(AxisRange::union).ifPresent(range -> {
            boolean whole = published.isEmpty()
                    && drawn.stream()
                            .allMatch(run -> run.plotted().density(name).axis().kind() == GridAxis.Kind.INTEGER);
            scales.add(widenedForMarks(new AxisScale(name, open.labelOf(name), range, log, whole)));
            onAxis.put(name, drawn);
            naturalRanges.put(name, range);
        });
    }

    /** Widens a scale to show the marks and any nearby fixed value, and then crops it as the user chose. */
    AxisScale widenedForMarks(AxisScale natural) {
        return widenedForMarks(natural, results());
    }

    private AxisScale widenedForMarks(AxisScale natural, List<Series> runs) {
        AxisRange range = natural.range();
        AxisRange near = range.widened(1);
        for (Series run : runs) {
            double fixed = natural.plotted(run.posterior().fixed().getOrDefault(natural.name(), Double.NaN));
            range = near.contains(fixed) ? range.holding(fixed) : range;
        }
        for (Mark mark : marks) {
            double centre = mark.at().getOrDefault(natural.name(), Double.NaN);
            double reach = 2 * mark.options().find(Mark.SIGMA).orElse(0.0);
            range = range.holding(natural.plotted(centre));
            for (double edge : List.of(natural.plotted(centre - reach), natural.plotted(centre + reach))) {
                range = near.contains(edge) ? range.holding(edge) : range;
            }
        }
        return natural.over(range).cropped(open.spec().axis(natural.name()));
    }

    public OpenedSpec open() {
        return open;
    }

    public OptionValues options() {
        return open.spec().options();
    }

    /** Returns the series that are shown, with any priors. */
    public List<Series> series() {
        return series.stream()
                .filter(run -> open.spec().datasets().get(run.index()).isShown())
                .toList();
    }

    public Series seriesOf(int dataset) {
        return series.get(dataset);
    }

    /** Returns the series that are not priors. */
    public List<Series> results() {
        return open.results().stream().map(series::get).toList();
    }

    /** Returns the series that have a density of this scale's parameter. */
    public List<Series> on(AxisScale scale) {
        return onAxis.getOrDefault(scale.name(), List.of());
    }

    /** Returns the first limit from the table itself, so that a title cannot differ from the table. */
    public Label firstLimit(Series run, AxisScale scale) {
        if (run.isPublished()) {
            return run.published(scale.name())
                    .map(value -> new Label(value.latexAmong(run.levels().subList(0, 1)), true))
                    .orElse(Label.EMPTY);
        }
        return Objects.requireNonNull(tableRows.get(scale.name()))
                .entries()
                .get(open.results().indexOf(run.index()))
                .limits()
                .get(0);
    }

    public List<AxisScale> scales() {
        return scales;
    }

    public List<BrushedSamples> brushed() {
        return brushed;
    }

    public List<Mark> marks() {
        return marks;
    }

    public boolean shows(Series run, AxisScale scale) {
        return on(scale).stream().anyMatch(drawn -> drawn.index() == run.index());
    }

    /** Returns on how many of the axes the run varies or is fixed. */
    public long axesOf(Series run) {
        return scales.stream()
                .filter(scale -> run.posterior().has(scale.name()))
                .count();
    }

    /** Returns the range of the densities alone, before any mark or cropping. */
    AxisRange naturalRange(AxisScale scale) {
        return naturalRanges.getOrDefault(scale.name(), scale.range());
    }

    Optional<PointColoring> coloringOf(Series run) {
        return coloring.filter(colors -> colors.dataset() == run.index());
    }

    public Optional<PointColoring> coloring() {
        return coloring;
    }

    public List<Warning> warnings() {
        return warnings;
    }
}
