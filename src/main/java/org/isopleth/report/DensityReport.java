package org.isopleth.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.GridAxis;
import org.isopleth.report.JsonWriter.Fields;
import org.isopleth.summary.ContourLevels;

/** Densities on their grids, in the order asked for. */
public final class DensityReport implements Report {
    private final RunOverview overview;
    private final List<Entry> entries;
    private final List<String> warnings;

    private record Entry(Fields json, List<String> row, List<Warning> warnings) {}

    /** Each request is a parameter's name, or two names with a colon between. */
    public DensityReport(Analysis analysis, List<String> requests) {
        List<List<String>> names =
                requests.stream().map(request -> split(analysis, request)).toList();
        entries = ParallelTasks.map(
                names,
                each -> each.size() == 1 ? single(analysis, each.get(0)) : joint(analysis, each.get(0), each.get(1)));
        overview = analysis.overview();
        warnings = Stream.concat(
                        overview.warnings().stream(),
                        entries.stream()
                                .flatMap(entry -> entry.warnings().stream().map(Warning::text)))
                .distinct()
                .toList();
    }

    /** A name may itself hold a colon, so every way to split is tried. */
    private static List<String> split(Analysis analysis, String request) {
        if (analysis.varies(request)) {
            return List.of(request);
        }
        for (int colon = request.indexOf(':'); colon >= 0; colon = request.indexOf(':', colon + 1)) {
            if (analysis.varies(request.substring(0, colon)) && analysis.varies(request.substring(colon + 1))) {
                return List.of(request.substring(0, colon), request.substring(colon + 1));
            }
        }
        return Arrays.stream(request.split(":", 2))
                .map(name -> analysis.parameter(name).name())
                .toList();
    }

    private static Entry single(Analysis analysis, String name) {
        Density1D density = analysis.density(name);
        Fields json = new Fields()
                .put("parameters", List.of(name))
                .put("integer", List.of(isInteger(density.axis())))
                .put("x", density.axis().points())
                .put("values", density.values())
                .put("estimator", estimator(density.adaptive()))
                .put("effectiveSamples", density.effectiveSamples())
                .put("bandwidth", new Fields().put("x", density.bandwidth()));
        List<String> row = List.of(
                name,
                "" + density.axis().size(),
                brief(density.effectiveSamples()),
                density.adaptive() ? Settings.ADAPTIVE : brief(density.bandwidth()));
        return new Entry(json, row, analysis.warnings(name));
    }

    private static Entry joint(Analysis analysis, String x, String y) {
        Density2D density = analysis.densities2D().of(x, y);
        Bandwidth bandwidth = density.bandwidth();
        Fields json = new Fields()
                .put("parameters", List.of(x, y))
                .put("integer", List.of(isInteger(density.x()), isInteger(density.y())))
                .put("x", density.x().points())
                .put("y", density.y().points())
                .put("values", List.of(density.values()))
                .put(
                        "contourLevels",
                        ContourLevels.of(density, analysis.settings().levels()))
                .put("estimator", estimator(density.adaptive()))
                .put("effectiveSamples", density.effectiveSamples())
                .put(
                        "bandwidth",
                        new Fields()
                                .put("x", bandwidth.x())
                                .put("y", bandwidth.y())
                                .put("correlation", bandwidth.correlation()));
        List<String> row = List.of(
                x + ":" + y,
                density.x().size() + " x " + density.y().size(),
                brief(density.effectiveSamples()),
                density.adaptive()
                        ? Settings.ADAPTIVE
                        : brief(bandwidth.x(), bandwidth.y()) + ", correlation " + brief(bandwidth.correlation()));
        List<Warning> warnings = new ArrayList<>(analysis.warnings(x));
        warnings.addAll(analysis.warnings(y));
        density.warnings().forEach(warning -> warnings.add(Warning.about(x + " and " + y, warning)));
        return new Entry(json, row, warnings);
    }

    private static String estimator(boolean adaptive) {
        return adaptive ? Settings.ADAPTIVE : Setting.ESTIMATOR.defaultText();
    }

    private static boolean isInteger(GridAxis axis) {
        return axis.kind() == GridAxis.Kind.INTEGER;
    }

    private static String brief(double... values) {
        return Arrays.stream(values).mapToObj(value -> Numbers.brief(value, 3)).collect(Collectors.joining(" x "));
    }

    @Override
    public Fields json() {
        return new Fields()
                .put("densities", entries.stream().map(Entry::json).toList())
                .put("burnIn", overview.burnIn())
                .put("warnings", warnings);
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(List.of("density", "grid", "effective samples", "bandwidth"));
        entries.forEach(entry -> table.add(entry.row()));
        return overview.inWords() + "\n\n" + table + "\nAdd --json for the values.\n";
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
