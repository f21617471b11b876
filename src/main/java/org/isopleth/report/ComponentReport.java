package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.BOOLEAN;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;

/** The report on the principal components of some parameters of one run. */
public record ComponentReport(RunOverview overview, PrincipalComponents components) implements Report {
    private static final ReportType.Switch LOG =
            new ReportType.Switch("log", "Work with logarithms, so that each component is a power law");

    public static final ReportType<ComponentReport> TYPE = new ReportType<>(
            "pca",
            "Principal components: the best-constrained sums or power laws",
            ReportType.Input.ONE_RUN,
            new ReportType.Names(ReportType.Form.TWO_OR_MORE, /* maxOnServer= */ 100),
            List.of(LOG),
            request -> new ComponentReport(
                    request.analysis().overview(),
                    PrincipalComponents.of(
                            request.analysis(),
                            request.names(),
                            request.switches().contains(LOG))),
            ComponentReport::jsonType);

    @Override
    public List<String> warnings() {
        return Stream.concat(overview.warnings().stream(), components.warnings().stream())
                .toList();
    }

    private static JsonType<ComponentReport> jsonType() {
        var component = JsonObjectType.<PrincipalComponents.Component>object()
                .field("eigenvalue", NUMBER, PrincipalComponents.Component::eigenvalue)
                .field("eigenvector", listOf(NUMBER), PrincipalComponents.Component::direction)
                .field("coefficients", listOf(NUMBER), PrincipalComponents.Component::exponents)
                .field("pivots", listOf(NUMBER), PrincipalComponents.Component::pivots)
                .field("mean", NUMBER, PrincipalComponents.Component::mean)
                .field("sd", NUMBER, PrincipalComponents.Component::sd)
                .field("text", TEXT, PrincipalComponents.Component::text)
                .field(
                        "latex",
                        orNull(TEXT),
                        each -> Optional.of(each.formula()).filter(Label::math).map(Label::text));
        return JsonObjectType.<ComponentReport>object()
                .field("burnIn", NUMBER, report -> report.overview.burnIn())
                .field("parameters", TEXTS, report -> report.components.names())
                .field("logarithmic", BOOLEAN, report -> report.components.logarithmic())
                .field("components", listOf(component), report -> report.components.components())
                .field("warnings", TEXTS, ComponentReport::warnings);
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
