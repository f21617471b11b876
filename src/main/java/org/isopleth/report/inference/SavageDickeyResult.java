package org.isopleth.report.inference;

import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.mapOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.inference.Attempt;
import org.isopleth.analysis.inference.SavageDickey;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.UnknownParameter;
import org.isopleth.latex.Labels;
import org.isopleth.report.Explanation;
import org.isopleth.report.NamedValue;
import org.isopleth.report.ResultTable;
import org.isopleth.report.ResultTable.Cell;
import org.isopleth.report.TitledPosterior;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ParameterNames;

/**
 * The Savage-Dickey ratio of one run at one point, or the reason why there is none.
 *
 * @param run its title, which may have maths between dollar signs
 */
public record SavageDickeyResult(String run, Map<String, Double> point, Attempt<SavageDickey> ratio) {
    public static final String WIDTH_NOTE =
            "A positive ln B favours the simpler model, which fixes the parameters at the point."
                    + " It depends on the prior's width: a flat prior twice as wide adds 0.69 for each parameter, though the limits stay the same.";

    /**
     * Finds the ratio at a point such as {@code w=-1,wa=0}.
     *
     * @throws BadInputException if the point is malformed, or names a parameter that does not vary in the run
     */
    public static SavageDickeyResult of(TitledPosterior run, String point, Optional<TitledPosterior> prior) {
        return of(run, parse(point), prior);
    }

    public static SavageDickeyResult of(
            TitledPosterior run, Map<String, Double> given, Optional<TitledPosterior> prior) {
        Optional<Analysis> samples = run.posterior().sampled();
        Optional<Analysis> priorSamples = prior.flatMap(each -> each.posterior().sampled());
        if (samples.isEmpty() || priorSamples.isPresent() != prior.isPresent()) {
            return new SavageDickeyResult(
                    run.title(),
                    given,
                    Attempt.refused("The ratio needs samples, and a Gaussian or a published value has none."));
        }
        Map<String, Double> point = new LinkedHashMap<>();
        given.forEach((name, value) -> {
            String shown = shownName(run.posterior(), name);
            point.put(
                    shown,
                    shown.equals(name)
                            ? value
                            : value * run.posterior().matchOf(shown).factor());
        });
        return new SavageDickeyResult(
                run.title(), Collections.unmodifiableMap(point), SavageDickey.of(samples.get(), point, priorSamples));
    }

    /** Finds the ratio for the first run in which all the point's parameters vary. */
    static SavageDickeyResult amongRuns(List<TitledPosterior> runs, String text, Optional<TitledPosterior> prior) {
        Map<String, Double> point = parse(text);
        TitledPosterior widest = runs.stream()
                .filter(run -> point.keySet().stream().allMatch(run.posterior()::varies))
                .findFirst()
                .orElse(runs.get(0));
        return of(widest, point, prior);
    }

    /** Reads a point of one or two parameters. */
    public static Map<String, Double> parse(String text) {
        Map<String, Double> point = new LinkedHashMap<>();
        for (String part : ParameterNames.split(text.replaceAll("\\s*=\\s*", "="))) {
            int equals = part.lastIndexOf('=');
            double value = equals < 1 ? Double.NaN : number(part.substring(equals + 1));
            if (!Double.isFinite(value) || point.put(part.substring(0, equals).strip(), value) != null) {
                throw new BadInputException("Give each parameter of the point once, with a number, as in w=-1,wa=0");
            }
        }
        if (point.isEmpty() || point.size() > 2) {
            throw new BadInputException("The point needs one or two parameters, as in w=-1,wa=0");
        }
        return point;
    }

    private static double number(String text) {
        try {
            return Numbers.parse(text.strip().replace('−', '-'));
        } catch (IllegalArgumentException | BadInputException notANumber) {
            return Double.NaN;
        }
    }

    private static String shownName(Posterior run, String name) {
        if (run.fixed().containsKey(name)) {
            throw new BadInputException(
                    name + " is fixed in " + run.name() + ". The ratio needs the run in which it varies.");
        }
        List<Parameter> all = run.parameters();
        return run.varies(name)
                ? name
                : all.stream()
                        .filter(each -> each.renames().contains(name))
                        .map(Parameter::name)
                        .findFirst()
                        .orElseThrow(() -> UnknownParameter.in(
                                run.name(),
                                name,
                                all.stream().map(Parameter::name).toList()));
    }

    private Optional<SavageDickey> measured() {
        return ratio.result().filter(found -> !found.posterior().isUpperLimit());
    }

    private double number(ToDoubleFunction<SavageDickey> figure) {
        return measured().map(figure::applyAsDouble).orElse(Double.NaN);
    }

    /** Returns the upper limit on ln B, rounded up. It is NaN unless too few samples are near the point. */
    private double upperLimit() {
        return ratio.result()
                .filter(found -> found.posterior().isUpperLimit())
                .map(found -> Math.ceil(10 * found.logBayesFactor()) / 10)
                .orElse(Double.NaN);
    }

    public Optional<String> reason() {
        return Double.isNaN(upperLimit())
                ? ratio.reason()
                : Optional.of("Too few samples are near the point to measure its density. ln B is below "
                        + Cell.number(upperLimit(), 1).plain()
                        + ", at 95% confidence. For a value, run the chains longer, or run the simpler model"
                        + " too and compare the evidences.");
    }

    public String pointInWords() {
        return point.entrySet().stream()
                .map(each -> each.getKey() + " = " + Numbers.given(each.getValue(), 8))
                .collect(Collectors.joining(", "));
    }

    public ResultTable table() {
        return table(List.of(this));
    }

    /** Returns one table for several points or runs. */
    public static ResultTable table(List<SavageDickeyResult> results) {
        List<String> notes = new ArrayList<>();
        for (SavageDickeyResult each : results) {
            String start = results.size() == 1 ? "" : Labels.plain(each.run) + " at " + each.pointInWords() + ": ";
            each.reason().ifPresent(reason -> notes.add(start + reason));
        }
        results.forEach(each -> each.ratio
                .result()
                .ifPresent(found -> notes.add((results.stream().allMatch(other -> other.run.equals(each.run))
                                ? ""
                                : Labels.plain(each.run) + ": ")
                        + found.prior())));
        if (results.stream().anyMatch(each -> each.ratio.result().isPresent())) {
            notes.add(WIDTH_NOTE);
        }
        return new ResultTable(
                "Savage-Dickey ratio: the Bayes factor of the model that fixes parameters at a point, against the model that varies them.",
                List.of(
                        Cell.text("Run"),
                        Cell.text("Point"),
                        Cell.maths("\\ln B", "ln B"),
                        Cell.text("Odds"),
                        Cell.text("Favours")),
                results.stream().map(SavageDickeyResult::row).toList(),
                notes.stream().distinct().toList());
    }

    private List<Cell> row() {
        double value = number(SavageDickey::logBayesFactor);
        double error = number(SavageDickey::error);
        Cell figure = Cell.measured(value, error);
        String odds = Double.isNaN(value) ? "" : Numbers.brief(Math.exp(Math.abs(value)), 2);
        String favours = Double.isNaN(value)
                ? ""
                : Math.abs(value) < Math.max(1, 2 * error) ? "neither clearly" : value > 0 ? "fixed" : "varied";
        if (!Double.isNaN(upperLimit())) {
            String limit = Cell.number(upperLimit(), 1).plain();
            figure = Cell.maths("< " + limit, "< " + limit);
            favours = upperLimit() < -1 ? "varied" : "";
        }
        return List.of(
                Cell.title(run),
                Cell.text(pointInWords()),
                figure,
                Cell.text(odds.isEmpty() ? "" : value > 0 ? odds + " : 1" : "1 : " + odds),
                Cell.text(
                        favours.equals("fixed")
                                ? "the point"
                                : favours.equals("varied") ? "the wider model" : favours));
    }

    public List<String> warnings() {
        return ratio.result().map(SavageDickey::warnings).orElse(List.of());
    }

    public Explanation explanation() {
        List<NamedValue> facts = new ArrayList<>(
                List.of(new NamedValue("Run", Labels.plain(run)), new NamedValue("Point", pointInWords())));
        ratio.result()
                .ifPresent(found -> facts.addAll(List.of(
                        new NamedValue(
                                "Posterior density",
                                (found.posterior().isUpperLimit() ? "below " : "")
                                        + Numbers.brief(
                                                Math.exp(found.posterior().logDensity()), 3)),
                        new NamedValue("Prior density", Numbers.brief(Math.exp(found.logPrior()), 3)),
                        new NamedValue("Prior", found.prior()),
                        new NamedValue(
                                "Half-width of the window",
                                Numbers.brief(found.posterior().width(), 2) + " standard deviations"))));
        reason().ifPresent(reason -> facts.add(new NamedValue("No value", reason)));
        return new Explanation(
                "Ratio at " + pointInWords(),
                "The Bayes factor is the posterior density at the point, divided by the prior density there. The logarithm of"
                        + " the posterior density is fitted by a quadratic in a window about the point, which stops at the bounds."
                        + " The window is narrowed until narrower ones agree with it. The error is from the scatter between 16 blocks of the samples.",
                "The simpler model is this one with the parameters fixed at the point. All other parameters have the same prior in both, independent of these.",
                "A prior that is not the one named here, as with a constraint that the files do not state. A hard edge near"
                        + " the point that is not a declared bound. Chains that have not converged, or that seldom visit the point.",
                facts);
    }

    public static JsonType<SavageDickeyResult> jsonType() {
        return JsonObjectType.<SavageDickeyResult>object()
                .field("run", TEXT, result -> Labels.plain(result.run))
                .field("point", mapOf(NUMBER), SavageDickeyResult::point)
                .field("logBayesFactor", NUMBER, result -> result.number(SavageDickey::logBayesFactor))
                .field("logBayesFactorError", NUMBER, result -> result.number(SavageDickey::error))
                .field("upperLimit", NUMBER, SavageDickeyResult::upperLimit)
                .field(
                        "logPosteriorDensity",
                        NUMBER,
                        result -> result.number(found -> found.posterior().logDensity()))
                .field(
                        "logPriorDensity",
                        NUMBER,
                        result -> result.ratio
                                .result()
                                .map(SavageDickey::logPrior)
                                .orElse(Double.NaN))
                .field("prior", orNull(TEXT), result -> result.ratio.result().map(SavageDickey::prior))
                .field("note", TEXT, result -> WIDTH_NOTE)
                .field("reason", orNull(TEXT), SavageDickeyResult::reason);
    }
}
