package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.combobox.MultiSelectComboBox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.H3;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.drawing.ColorMap;
import org.isopleth.latex.Label;
import org.isopleth.report.Correlations;
import org.isopleth.report.PrincipalComponents;
import org.isopleth.samples.Parameter;
import org.isopleth.spec.FigureOptions;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.explorer.state.OptionFields;
import org.isopleth.web.explorer.state.Pane;
import org.isopleth.web.explorer.state.RenderJob;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;
import org.isopleth.web.ui.PlainTable;

/**
 * The Correlations tab: one run's correlations and covariances, its most correlated pairs, and its principal
 * components.
 */
public final class CorrelationsPane implements Pane {
    private static final int PAIRS = 10;
    /** Beyond this many parameters, a matrix is only a download. */
    private static final int MAX_SHOWN = 60;

    private static final int MAX_PARAMETERS = 500;

    private final WarningList warnings;
    private final OptionFields fields;
    private final RunSelect run;
    private final MultiSelectComboBox<String> chosen;
    private final Checkbox powerLaws;
    private final Div matrices = Elements.div("side-by-side matrices");
    private final Div components = Elements.div("components");
    private final Div root;

    public CorrelationsPane(ExplorerNavigator navigator, WarningList warnings) {
        this.warnings = warnings;
        fields = OptionFields.ofFigure(navigator);
        run = RunSelect.ofView(navigator);
        chosen = Elements.multiSelect("Of", names -> navigator.view(FigureAddress.Field.PCA, names));
        powerLaws = Elements.check(
                "Power laws",
                ticked -> navigator.view(FigureAddress.Field.LINEAR, ticked ? List.of() : List.of("true")));
        Div downloads = Downloads.bar(
                Downloads.text(
                        navigator,
                        "CSV",
                        "correlations.csv",
                        "text/csv",
                        (open, address) -> correlations(open, address).csv()),
                Downloads.text(
                        navigator,
                        ".covmat",
                        "covariance.covmat",
                        "text/plain",
                        (open, address) -> correlations(open, address).covmat()));
        root = Elements.div(
                "table-pane",
                Elements.div(
                        "card",
                        Elements.div(
                                "card-heading",
                                new H2("Correlations"),
                                run.root(),
                                fields.check("All parameters", FigureOptions.TABLE_OF_ALL),
                                downloads),
                        matrices),
                Elements.div(
                        "card",
                        Elements.div("card-heading", new H2("Principal components"), chosen, powerLaws),
                        components));
    }

    @Override
    public String title() {
        return "Correlations";
    }

    @Override
    public HelpTopic help() {
        return HelpTopic.CORRELATIONS;
    }

    @Override
    public Div root() {
        return root;
    }

    @Override
    public void begin(FigureAddress address) {
        root.addComponentAsFirst(warnings.root());
        fields.show(address.spec().options());
        powerLaws.setValue(address.all(FigureAddress.Field.LINEAR).isEmpty());
        matrices.addClassName("stale");
        components.addClassName("stale");
    }

    private static Correlations correlations(OpenedSpec open, FigureAddress address) {
        Posterior posterior = open.datasets().get(address.run());
        List<String> names =
                open.tableParameters().stream().filter(posterior::varies).toList();
        if (names.isEmpty() || names.size() > MAX_PARAMETERS) {
            throw new BadInputException("Choose from 1 to " + MAX_PARAMETERS + " parameters that this run varies."
                    + (names.isEmpty() ? "" : " Untick “All parameters” to see those that are plotted."));
        }
        return Correlations.of(posterior, names);
    }

    @Override
    public CompletableFuture<?> compute(OpenedSpec open, RenderJob job) {
        FigureAddress address = job.address();
        Posterior posterior = open.datasets().get(address.run());
        List<String> asked = address.all(FigureAddress.Field.PCA).stream()
                .filter(posterior::varies)
                .distinct()
                .toList();
        List<String> names = asked.isEmpty()
                ? open.parameters().stream().filter(posterior::varies).limit(2).toList()
                : asked;
        job.push(() -> {
            run.show(open, address.run());
            Elements.setItemsIfChanged(
                    chosen, posterior.parameters().stream().map(Parameter::name).toList());
            chosen.setValue(names);
        });
        return CompletableFuture.allOf(
                job.fill(matrices, () -> correlations(open, address), CorrelationsPane::parts),
                job.fill(
                        components,
                        () -> PrincipalComponents.of(
                                posterior,
                                names,
                                address.all(FigureAddress.Field.LINEAR).isEmpty()),
                        CorrelationsPane::parts));
    }

    private static List<Component> parts(Correlations found) {
        List<Label> labels = found.labels();
        Div pairs = new Div(
                new H3("Most correlated"),
                new PlainTable(
                        "pairs",
                        List.of(),
                        found.strongest(PAIRS).stream()
                                .map(pair -> List.of(
                                        PlainTable.Cell.of(List.of(
                                                labels.get(pair.first()),
                                                new Label(" and ", false),
                                                labels.get(pair.second()))),
                                        PlainTable.Cell.of(toDecimals(pair.correlation(), 4))))
                                .toList()));
        found.warnings().forEach(warning -> pairs.add(HelpLinks.warning("help", warning)));
        if (labels.size() > MAX_SHOWN) {
            return List.of(
                    Elements.span("help", "A matrix of over " + MAX_SHOWN + " parameters is not shown. Download it."),
                    pairs);
        }
        Details covariance =
                new Details("Covariance", matrix("covariance", labels, found.covariance(), value -> number(value, 4)));
        return List.of(matrix("heat-map", labels, found.correlation(), CorrelationsPane::heat), pairs, covariance);
    }

    private static PlainTable matrix(
            String className, List<Label> labels, double[][] values, DoubleFunction<PlainTable.Cell> cell) {
        return new PlainTable(
                className,
                Stream.concat(Stream.of(PlainTable.Cell.of("")), labels.stream().map(PlainTable.Cell::of))
                        .toList(),
                IntStream.range(0, labels.size())
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(PlainTable.Cell.of(labels.get(row))),
                                        Arrays.stream(values[row]).mapToObj(cell))
                                .toList())
                        .toList());
    }

    private static PlainTable.Cell heat(double correlation) {
        if (Double.isNaN(correlation)) {
            return PlainTable.Cell.of("");
        }
        String background = String.format(
                Locale.ROOT,
                "#%06x",
                ColorMap.BLUE_RED.at((correlation + 1) / 2).getRGB() & 0xffffff);

        return new PlainTable.Cell(
                List.of(new Label(toDecimals(correlation, 2), false)),
                background,
                Math.abs(correlation) > 0.75 ? "#ffffff" : "#000000");
    }

    private static String toDecimals(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .toPlainString()
                .replace('-', '−');
    }

    private static PlainTable.Cell number(double value, int figures) {
        return PlainTable.Cell.of(
                Double.isNaN(value) ? "" : Numbers.brief(value, figures).replace('-', '−'));
    }

    private static List<Component> parts(PrincipalComponents found) {
        List<Component> parts = new ArrayList<>(List.of(new PlainTable(
                "formulas",
                List.of(
                        PlainTable.Cell.of("Best constrained first, with mean and standard deviation"),
                        PlainTable.Cell.of("Eigenvalue")),
                found.components().stream()
                        .map(each -> List.of(PlainTable.Cell.of(each.formula()), number(each.eigenvalue(), 3)))
                        .toList())));
        found.warnings().forEach(warning -> parts.add(HelpLinks.warning("help", warning)));
        return parts;
    }
}
