package org.isopleth.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.report.JsonWriter.Fields;

/** The correlations of one run. Only the JSON has the covariance. */
public record CorrelationReport(RunOverview overview, Correlations correlations) implements Report {
    private static final int STRONGEST = 10;

    @Override
    public List<String> warnings() {
        return Stream.concat(overview.warnings().stream(), correlations.warnings().stream())
                .toList();
    }

    @Override
    public Fields json() {
        return new Fields()
                .put("burnIn", overview.burnIn())
                .put("parameters", correlations.names())
                .put("covariance", Arrays.asList(correlations.covariance()))
                .put("correlation", Arrays.asList(correlations.correlation()))
                .put("warnings", warnings());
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
