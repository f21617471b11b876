package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.NUMBERS;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.either;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Densities2D;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.JobMemory;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.density.Bandwidth;
import org.isopleth.density.Density1D;
import org.isopleth.density.Density2D;
import org.isopleth.density.EstimateMethod;
import org.isopleth.density.GridAxis;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report that gives densities on their grids, in the order asked for. */
public final class DensityReport implements Report {
    public static final ReportType<DensityReport> TYPE = new ReportType<>(
            "density",
            "1D (x) and 2D (y:z) densities on their grids",
            ReportType.Input.ONE_RUN,
            new ReportType.Names(ReportType.Form.NAMES_OR_PAIRS, /* maxOnServer= */ 100),
            List.of(),
            request -> new DensityReport(request.analysis(), request.names()),
            DensityReport::jsonType);

    private final RunOverview overview;
    private final List<Entry> entries;
    private final List<String> warnings;

    /**
     * One density: either a curve or a surface.
     *
     * @param row its line in the text table
     */
    private record Entry(
            List<String> parameters,
            Optional<Density1D> curve,
            Optional<Surface> surface,
            List<String> row,
            List<Warning> warnings) {
        EstimateMethod method() {
            return curve.map(Density1D::method)
                    .orElseGet(() -> surface.orElseThrow().density.method());
        }
    }

    private record Surface(Density2D density, double[] contourLevels) {
        long bytes() {
            return (long) Double.BYTES * density.x().size() * density.y().size();
        }
    }

    /** Estimates the densities. Each request is a parameter's name, or two names with a colon between. */
    public DensityReport(Analysis analysis, List<String> requests) {
        List<List<String>> names =
                requests.stream().map(request -> split(analysis, request)).toList();
        entries = ParallelTasks.map(names.size(), index -> {
            List<String> each = names.get(index);
            Entry entry = each.size() == 1 ? single(analysis, each.get(0)) : joint(analysis, each.get(0), each.get(1));
            entry.surface.ifPresent(surface -> JobMemory.current().hold(surface.bytes(), names.size() - 1 - index));
            return entry;
        });
        overview = analysis.overview();
        warnings = Stream.concat(
                        overview.warnings().stream(),
                        entries.stream()
                                .flatMap(entry -> entry.warnings().stream().map(Warning::text)))
                .distinct()
                .toList();
    }

    /** Splits a request into one or two names. A name may itself hold a colon, so every split is tried. */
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
        List<String> row = List.of(
                name,
                "" + density.axis().size(),
                brief(density.effectiveSamples()),
                isStandard(density.method())
                        ? brief(density.bandwidth())
                        : density.method().id());
        return new Entry(List.of(name), Optional.of(density), Optional.empty(), row, analysis.warnings(name));
    }

    private static Entry joint(Analysis analysis, String x, String y) {
        Densities2D.Gridded gridded = analysis.densities2D().gridded(x, y);
        Density2D density = gridded.density();
        Bandwidth bandwidth = density.bandwidth();
        List<String> row = List.of(
                x + ":" + y,
                density.x().size() + " x " + density.y().size(),
                brief(density.effectiveSamples()),
                !isStandard(density.method())
                        ? density.method().id()
                        : brief(bandwidth.x(), bandwidth.y()) + ", correlation " + brief(bandwidth.correlation()));
        List<Warning> warnings = new ArrayList<>(analysis.warnings(x));
        warnings.addAll(analysis.warnings(y));
        density.warnings().forEach(warning -> warnings.add(Warning.about(x + " and " + y, warning)));
        var surface = new Surface(
                density, gridded.surface().heights(analysis.settings().levels()));
        return new Entry(List.of(x, y), Optional.empty(), Optional.of(surface), row, warnings);
    }

    private static boolean isStandard(EstimateMethod method) {
        return method.equals(EstimateMethod.STANDARD);
    }

    private static boolean isInteger(GridAxis axis) {
        return axis.kind() == GridAxis.Kind.INTEGER;
    }

    private static String brief(double... values) {
        return Arrays.stream(values).mapToObj(value -> Numbers.brief(value, 3)).collect(Collectors.joining(" x "));
    }

    private static JsonType<DensityReport> jsonType() {
        var names = JsonObjectType.<Entry>object().field("parameters", TEXTS, Entry::parameters);
        JsonType<Entry> entry = either(
                each -> each.curve.isPresent(),
                names.include(curveJson(), each -> each.curve.orElseThrow()),
                names.include(surfaceJson(), each -> each.surface.orElseThrow()));
        return JsonObjectType.<DensityReport>object()
                .field("densities", listOf(entry), report -> report.entries)
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .field("warnings", TEXTS, DensityReport::warnings);
    }

    private static JsonObjectType<Density1D> curveJson() {
        return JsonObjectType.<Density1D>object()
                .field("integer", listOf(BOOLEAN), density -> List.of(isInteger(density.axis())))
                .field("x", NUMBERS, density -> density.axis().points())
                .field("values", NUMBERS, Density1D::values)
                .include(SharedJson.ESTIMATE_METHOD, Density1D::method)
                .field("effectiveSamples", NUMBER, Density1D::effectiveSamples)
                .field(
                        "bandwidth",
                        JsonObjectType.<Double>object().field("x", NUMBER, width -> width),
                        density -> density.bandwidthAt(density.mode()));
    }

    private static JsonObjectType<Surface> surfaceJson() {
        var bandwidth = JsonObjectType.<Bandwidth>object()
                .field("x", NUMBER, Bandwidth::x)
                .field("y", NUMBER, Bandwidth::y)
                .field("correlation", NUMBER, Bandwidth::correlation);
        return JsonObjectType.<Surface>object()
                .field(
                        "integer",
                        listOf(BOOLEAN),
                        each -> List.of(isInteger(each.density.x()), isInteger(each.density.y())))
                .field("x", NUMBERS, each -> each.density.x().points())
                .field("y", NUMBERS, each -> each.density.y().points())
                .field("values", listOf(NUMBERS), each -> List.of(each.density.values()))
                .field("contourLevels", NUMBERS, Surface::contourLevels)
                .include(SharedJson.ESTIMATE_METHOD, each -> each.density.method())
                .field("effectiveSamples", NUMBER, each -> each.density.effectiveSamples())
                .field("bandwidth", bandwidth, each -> each.density.bandwidth());
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(List.of("density", "grid", "effective samples", "bandwidth"));
        entries.forEach(entry -> table.add(entry.row()));
        String repairs = entries.stream()
                .flatMap(entry -> entry.method().explanation().stream()
                        .map(words -> "\n" + String.join(":", entry.parameters()) + ". " + words))
                .collect(Collectors.joining());
        return overview.inWords() + "\n\n" + table + (repairs.isEmpty() ? "" : repairs + "\n")
                + "\nAdd --json for the values.\n";
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
