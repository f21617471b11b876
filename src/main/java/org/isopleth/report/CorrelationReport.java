package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.NUMBERS;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report on the correlations of one run. Only its JSON has the covariance. */
public record CorrelationReport(RunOverview overview, Correlations correlations) implements Report {
    public static final ReportType<CorrelationReport> TYPE = new ReportType<>(
            "correlations",
            "Correlation and covariance matrices",
            ReportType.Input.ONE_RUN,
            new ReportType.Names(ReportType.Form.OPTIONAL, /* maxOnServer= */ 1000),
            List.of(),
            request -> new CorrelationReport(
                    request.analysis().overview(), Correlations.of(request.analysis(), request.namesOrAll())),
            CorrelationReport::jsonType);

    private static final int STRONGEST = 10;

    @Override
    public List<String> warnings() {
        return Stream.concat(overview.warnings().stream(), correlations.warnings().stream())
                .toList();
    }

    private static JsonType<CorrelationReport> jsonType() {
        return JsonObjectType.<CorrelationReport>object()
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .field("parameters", TEXTS, report -> report.correlations.names())
                .field("covariance", listOf(NUMBERS), report -> List.of(report.correlations.covariance()))
                .field("correlation", listOf(NUMBERS), report -> List.of(report.correlations.correlation()))
                .field("warnings", TEXTS, CorrelationReport::warnings);
    }

    @Override
    public String text() {
        List<String> names = correlations.names();
        TextTable matrix = new TextTable();
        matrix.add(Stream.concat(Stream.of(""), names.stream().map(name -> " " + name))
                .toList());
        for (int row = 0; row < names.size(); row++) {
            List<String> cells = new ArrayList<>(List.of(names.get(row)));
            Arrays.stream(correlations.correlation()[row]).forEach(value -> cells.add(rounded(value)));
            matrix.add(cells);
        }
        TextTable pairs = new TextTable();
        correlations
                .strongest(STRONGEST)
                .forEach(pair -> pairs.add(
                        List.of(names.get(pair.first()), names.get(pair.second()), rounded(pair.correlation()))));
        return overview.inWords() + "\n\n" + matrix + (names.size() > 2 ? "\nMost correlated:\n" + pairs : "");
    }

    private static String rounded(double correlation) {
        return Double.isNaN(correlation) ? " undefined" : String.format(Locale.ROOT, "% .4f", correlation);
    }
}
