package org.isopleth.report;

import static org.isopleth.report.json.JsonTypes.INTEGER;
import static org.isopleth.report.json.JsonTypes.NUMBER;
import static org.isopleth.report.json.JsonTypes.NUMBERS;
import static org.isopleth.report.json.JsonTypes.TEXT;
import static org.isopleth.report.json.JsonTypes.TEXTS;
import static org.isopleth.report.json.JsonTypes.listOf;
import static org.isopleth.report.json.JsonTypes.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonType;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.Rounding;
import org.isopleth.summary.Tension;

/**
 * The report that compares two runs: how far each parameter's mean moves from the first to the second, and how unlikely
 * those shifts are together.
 *
 * @param joint the names that the tension is over
 */
public record ComparisonReport(
        String first,
        String second,
        List<Shift> shifts,
        List<String> joint,
        Optional<Tension> tension,
        List<String> warnings)
        implements Report {
    public static final ReportType<ComparisonReport> TYPE = new ReportType<>(
            "compare",
            "The shifts between two runs, and their joint tension",
            ReportType.Input.TWO_RUNS,
            ReportType.Names.unlimited(ReportType.Form.OPTIONAL),
            List.of(),
            request -> of(request.datasets().get(0), request.datasets().get(1), request.names()),
            ComparisonReport::jsonType);

    public static final String ASSUMPTION =
            "The tension assumes that both posteriors are Gaussian, and that the runs rest"
                    + " on independent data with wide priors. If they share data or priors, it is understated.";

    private static final int MAX_PARAMETERS = 500;
    private static final double NEARLY_DETERMINED = 0.03;
    /**
     * A posterior counts as far from Gaussian if its 2.5% or 97.5% quantile is this much nearer to its mean, or
     * farther, than a Gaussian's.
     */
    private static final double MAX_DISTORTION = 0.2;

    /** The shift of one parameter. The means and sds are in the order of the runs. */
    public record Shift(String name, Label label, double[] means, double[] sds, double difference) {
        public double inFirstSd() {
            return difference / sds[0];
        }

        /** Returns the shift over the sd of the difference of two independent results. */
        public double inBothSd() {
            return difference / Math.hypot(sds[0], sds[1]);
        }
    }

    /**
     * Returns the parameters that vary in both runs, among the preferred ones if any are given. Derived ones add
     * nothing, so they are used only if there are no others.
     */
    public static List<String> usualNames(Posterior first, Posterior second, List<String> preferred) {
        List<Parameter> shared = first.parameters().stream()
                .filter(parameter -> second.varies(parameter.name())
                        && (preferred.isEmpty() || preferred.contains(parameter.name())))
                .toList();
        boolean anySampled = shared.stream().anyMatch(parameter -> !parameter.derived());
        return shared.stream()
                .filter(parameter -> !anySampled || !parameter.derived())
                .map(Parameter::name)
                .toList();
    }

    /** Compares two runs. Names that do not vary in both are left out. */
    public static ComparisonReport of(TitledPosterior first, TitledPosterior second, List<String> asked) {
        List<Posterior> runs = List.of(first.posterior(), second.posterior());
        List<String> names = asked.stream()
                .filter(name -> runs.stream().allMatch(run -> run.varies(name)))
                .distinct()
                .toList();
        if (names.isEmpty() || names.size() > MAX_PARAMETERS) {
            throw new BadInputException("Choose from 1 to " + MAX_PARAMETERS + " parameters that vary in both runs.");
        }
        List<Shift> shifts = names.stream().map(name -> shift(runs, name)).toList();
        List<Shift> nonPeriodic = shifts.stream()
                .filter(shift -> Double.isInfinite(period(runs, shift.name)))
                .toList();
        List<String> joint = nonPeriodic.stream().map(Shift::name).toList();
        Optional<Tension> tension = joint.isEmpty() ? Optional.empty() : Optional.of(tension(runs, nonPeriodic));
        List<String> warnings = new ArrayList<>();
        for (TitledPosterior run : List.of(first, second)) {
            MatchNotes.of(run.posterior(), names)
                    .forEach(note -> warnings.add(
                            note.in(Labels.plain(run.title()), run.place()).text()));
        }
        warn(warnings, "Left out, as not varying in both runs: ", asked.stream().filter(name -> !names.contains(name)));
        warn(warnings, "Left out of the tension, as periodic: ", names.stream().filter(name -> !joint.contains(name)));
        warn(
                warnings,
                "Far from Gaussian, so the tension is only a rough guide: ",
                joint.stream().filter(name -> runs.stream().anyMatch(run -> isDistorted(run, name))));
        boolean anyDerived =
                joint.stream().anyMatch(name -> runs.get(0).parameter(name).derived());
        if (anyDerived
                && tension.filter(found -> found.thinnest() < NEARLY_DETERMINED).isPresent()) {
            warnings.add("Some of these parameters nearly determine others, which makes the tension unreliable. Leave"
                    + " out the derived ones.");
        }
        if (!runs.get(0).fingerprint().isEmpty()
                && runs.get(0).fingerprint().equals(runs.get(1).fingerprint())) {
            warnings.add(
                    "Both come from the same samples, so they are not independent, and the tension means nothing.");
        }
        return new ComparisonReport(
                Labels.plain(first.title()),
                Labels.plain(second.title()),
                shifts,
                joint,
                tension,
                List.copyOf(warnings));
    }

    private static void warn(List<String> warnings, String start, Stream<String> names) {
        String listed = names.collect(Collectors.joining(", "));
        if (!listed.isEmpty()) {
            warnings.add(start + listed + ".");
        }
    }

    private static Shift shift(List<Posterior> runs, String name) {
        double[] means = new double[2];
        double[] sds = new double[2];
        for (int run = 0; run < 2; run++) {
            ParameterSummary summary = runs.get(run).summary(name);
            Constraint unwrapped = summary.constraint();
            means[run] = unwrapped == null ? summary.mean() : unwrapped.mean();
            sds[run] = unwrapped == null ? summary.sd() : unwrapped.sd();
        }
        return new Shift(
                name,
                Posterior.labelAmong(runs, name).orElseThrow(),
                means,
                sds,
                Math.IEEEremainder(means[1] - means[0], period(runs, name)));
    }

    private static double period(List<Posterior> runs, String name) {
        return runs.stream()
                .map(run -> run.parameter(name))
                .filter(Parameter::periodic)
                .mapToDouble(parameter -> parameter.bounds().width())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Tension tension(List<Posterior> runs, List<Shift> shifts) {
        List<String> names = shifts.stream().map(Shift::name).toList();
        double[][] one = runs.get(0).covariance(names);
        double[][] other = runs.get(1).covariance(names);
        double[][] sum = new double[names.size()][];
        Arrays.setAll(
                sum,
                i -> IntStream.range(0, sum.length)
                        .mapToDouble(j -> one[i][j] + other[i][j])
                        .toArray());
        return Tension.of(shifts.stream().mapToDouble(Shift::difference).toArray(), sum);
    }

    private static boolean isDistorted(Posterior run, String name) {
        ParameterSummary summary = run.summary(name);
        Constraint constraint = summary.constraint();
        return constraint == null
                || constraint.limits().get(0).kind() != Limit.Kind.TWO_TAIL
                || Arrays.stream(run.quantiles(name, 0.025, 0.975))
                        .anyMatch(end ->
                                Math.abs(Math.abs(end - summary.mean()) / (1.96 * summary.sd()) - 1) > MAX_DISTORTION);
    }

    public List<String> header() {
        return List.of("Parameter", first, second, "Shift / σ of " + first, "Shift / combined σ");
    }

    /** Returns the cells of a row, after the parameter's name. */
    public List<Label> cells(Shift shift) {
        return List.of(
                new Label(Rounding.plusMinus(shift.means[0], shift.sds[0], 2), true),
                new Label(Rounding.plusMinus(shift.means[1], shift.sds[1], 2), true),
                new Label(String.format(Locale.ROOT, "%+.2f", shift.inFirstSd()), true),
                new Label(String.format(Locale.ROOT, "%+.2f", shift.inBothSd()), true));
    }

    public String tensionInWords() {
        return tension.map(found -> String.format(
                        Locale.ROOT,
                        "Joint tension: %.1fσ (χ² = %s for %s of freedom, p %s).",
                        found.sigmas(),
                        Numbers.brief(found.chiSquared(), 3),
                        Numbers.count(found.degrees(), "degree"),
                        found.probability() < 1e-15 ? "< 1e-15" : "= " + Numbers.brief(found.probability(), 2)))
                .orElse("There is no joint tension over periodic parameters.");
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(header());
        shifts.forEach(shift -> table.add(Stream.concat(
                        Stream.of(shift.name), cells(shift).stream().map(cell -> Labels.plainNumber(cell.text())))
                .toList()));
        return table + "\n" + tensionInWords() + "\n" + ASSUMPTION + "\n";
    }

    private static JsonType<ComparisonReport> jsonType() {
        var shift = JsonObjectType.<Shift>object()
                .field("name", TEXT, Shift::name)
                .field("means", NUMBERS, Shift::means)
                .field("sds", NUMBERS, Shift::sds)
                .field("difference", NUMBER, Shift::difference)
                .field("shiftInFirstSd", NUMBER, Shift::inFirstSd)
                .field("shiftInCombinedSd", NUMBER, Shift::inBothSd);
        var figures = JsonObjectType.<Tension>object()
                .field("chiSquared", NUMBER, Tension::chiSquared)
                .field("degreesOfFreedom", INTEGER, Tension::degrees)
                .field("probability", NUMBER, Tension::probability)
                .field("sigmas", NUMBER, Tension::sigmas);
        var tension = JsonObjectType.<ComparisonReport>object()
                .field("parameters", TEXTS, ComparisonReport::joint)
                .include(figures, report -> report.tension.orElseThrow())
                .field("assumption", TEXT, report -> ASSUMPTION);
        return JsonObjectType.<ComparisonReport>object()
                .field("runs", TEXTS, report -> List.of(report.first, report.second))
                .field("parameters", listOf(shift), ComparisonReport::shifts)
                .field("tension", orNull(tension), report -> report.tension.map(found -> report))
                .field("warnings", TEXTS, ComparisonReport::warnings);
    }
}
