package org.isopleth.report;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.core.Numbers;
import org.isopleth.report.JsonWriter.Fields;

/** The principal components of some parameters of one run. */
public record ComponentReport(RunOverview overview, PrincipalComponents components) implements Report {

    @Override
    public List<String> warnings() {
        return Stream.concat(overview.warnings().stream(), components.warnings().stream())
                .toList();
    }

    @Override
    public Fields json() {
        return new Fields()
                .put("burnIn", overview.burnIn())
                .put("parameters", components.names())
                .put("logarithmic", components.logarithmic())
                .put(
                        "components",
                        components.components().stream()
                                .map(ComponentReport::json)
                                .toList())
                .put("warnings", warnings());
    }

    private static Fields json(PrincipalComponents.Component component) {
        return new Fields()
                .put("eigenvalue", component.eigenvalue())
                .put("eigenvector", component.direction())
                .put("coefficients", component.exponents())
                .put("pivots", component.pivots())
                .put("mean", component.mean())
                .put("sd", component.sd())
                .put("text", component.text())
                .put("latex", component.formula().math() ? component.formula().text() : null);
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(List.of("eigenvalue", "component = mean +- sd"));
        components
                .components()
                .forEach(component -> table.add(List.of(Numbers.brief(component.eigenvalue(), 4), component.text())));
        return overview.inWords() + "\n\n" + table;
    }
}
