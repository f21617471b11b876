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
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.MatchNotes;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.ParameterSummary;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.samples.Parameter;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.Limit;
import org.isopleth.summary.Rounding;
import org.isopleth.summary.gaussian.Tension;

/**
 * The Gaussian comparison of two runs: how far each parameter's mean moves from the first to the second, and how unlikely
 * those shifts are together.
 *
 * @param errorFigures the significant figures of an sd in the text
 */
public record ComparisonReport(
        String first,
        String second,
        List<Shift> shifts,
        ComparedParameters parameters,
        Optional<Tension> tension,
        int errorFigures,
        List<String> warnings)
        implements Report {
    public static final String ASSUMPTION =
            "The tension assumes that both posteriors are Gaussian, and that the runs rest"
                    + " on independent data with wide priors. If they share data or priors, it is understated.";

    public static final String KEY =
            "Each run has its mean and standard deviation. A shift is the second mean minus the first.";

    private static final int MAX_PARAMETERS = 500;
    private static final double NEARLY_DETERMINED = 0.03;
    /**
     * A posterior counts as far from Gaussian if its 2.5% or 97.5% quantile is this much nearer to its mean, or
     * farther, than a Gaussian's.
     */
    private static final double MAX_DISTORTION = 0.2;

    /**
     * The shift of one parameter. The means and sds are in the order of the runs.
     *
     * @param difference NaN for an angle that has no shift
     * @param limited whether both runs have a limit. If not, a mean is only the prior's, and the shifts in sds are NaN
     * @param note says that a period was assumed, or why there is no shift
     */
    public record Shift(
            String name,
            Label label,
            double[] means,
            double[] sds,
            double difference,
            boolean limited,
            Optional<String> note) {
        public double inFirstSd() {
            return limited ? difference / sds[0] : Double.NaN;
        }

        /** Returns the shift over the sd of the difference of two independent results. */
        public double inBothSd() {
            return limited ? difference / Math.hypot(sds[0], sds[1]) : Double.NaN;
        }
    }

    /**
     * Compares two runs. Names that do not vary in both are left out.
     *
     * @param asked the parameters for the tension; if there are none, those that either run samples
     * @param alsoShifted those that get a shift even if they were not asked for
     */
    public static ComparisonReport of(
            TitledPosterior first, TitledPosterior second, List<String> asked, List<String> alsoShifted) {
        List<Posterior> runs = List.of(first.posterior(), second.posterior());
        long count = (asked.isEmpty() ? ComparedParameters.usual(runs.get(0), runs.get(1)) : asked)
                .stream()
                        .filter(name -> runs.stream().allMatch(run -> run.varies(name)))
                        .distinct()
                        .count();
        if (count == 0) {
            throw new BadInputException(nothingShared(first, second));
        }
        if (count > MAX_PARAMETERS) {
            throw new BadInputException(
                    count + " parameters vary in both runs. Choose up to " + MAX_PARAMETERS + " of them.");
        }
        ComparedParameters parameters = ComparedParameters.of(runs, asked, alsoShifted);
        List<String> names = parameters.shifted();
        List<String> joint = parameters.joint();
        List<Shift> shifts = ParallelTasks.map(names, name -> shift(runs, name));
        List<Shift> jointShifts =
                shifts.stream().filter(shift -> joint.contains(shift.name)).toList();
        Optional<Tension> tension = joint.isEmpty() ? Optional.empty() : Optional.of(tension(runs, jointShifts));
        List<String> warnings = new ArrayList<>();
        for (TitledPosterior run : List.of(first, second)) {
            MatchNotes.of(run.posterior(), names)
                    .forEach(note -> warnings.add(
                            note.in(Labels.plain(run.title()), run.place()).text()));
        }
        shifts.forEach(shift -> shift.note.ifPresent(warnings::add));
        List<String> unlimited =
                shifts.stream().filter(shift -> !shift.limited).map(Shift::name).toList();
        if (!unlimited.isEmpty()) {
            warnings.add("No shift is given where a run has no limit: " + ComparedParameters.listed(unlimited) + ".");
        }
        List<String> distorted = joint.stream()
                .filter(name -> runs.stream().anyMatch(run -> isDistorted(run, name)))
                .toList();
        if (!distorted.isEmpty()) {
            warnings.add("The Gaussian tension is only a rough guide, because these are far from Gaussian: "
                    + ComparedParameters.listed(distorted) + ".");
        }
        boolean anyDerived = joint.stream().anyMatch(name -> ComparedParameters.timesDerived(runs, name) > 0);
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
                parameters,
                tension,
                errorFigures(runs),
                List.copyOf(warnings));
    }

    private static int errorFigures(List<Posterior> runs) {
        int asked = runs.stream()
                .mapToInt(run -> run.settings().limits().errorFigures())
                .max()
                .orElseThrow();
        return asked == 0 ? 2 : asked;
    }

    private static Shift shift(List<Posterior> runs, String name) {
        ShiftBasis basis = ShiftBasis.of(runs.get(0), runs.get(1), name);
        double[] means = new double[2];
        double[] sds = new double[2];
        boolean limited = true;
        for (int run = 0; run < 2; run++) {
            ParameterSummary summary = basis.runs().get(run).summary(name);
            Constraint unwrapped = summary.constraint();
            means[run] = unwrapped == null ? summary.mean() : unwrapped.mean();
            sds[run] = unwrapped == null ? summary.sd() : unwrapped.sd();
            limited &=
                    unwrapped == null || unwrapped.limits().stream().anyMatch(limit -> limit.kind() != Limit.Kind.NONE);
        }
        // The mean of a flat angle depends only on where its circle is cut.
        boolean flatAngle = !limited && Double.isFinite(basis.period());
        return new Shift(
                name,
                Posterior.labelAmong(runs, name).orElseThrow(),
                means,
                sds,
                flatAngle ? Double.NaN : basis.difference(means[0], means[1]),
                limited,
                flatAngle ? Optional.empty() : basis.note());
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
        return List.of("Parameter", first, second, "Shift / σ of " + first, "Shift / combined σ", "In the tension");
    }

    /** Returns the cells of a row, after the parameter's name. */
    public List<Label> cells(Shift shift) {
        return List.of(
                new Label(Rounding.plusMinus(shift.means[0], shift.sds[0], errorFigures), true),
                new Label(Rounding.plusMinus(shift.means[1], shift.sds[1], errorFigures), true),
                shiftCell(shift.inFirstSd()),
                shiftCell(shift.inBothSd()),
                new Label(isInTension(shift) ? "yes" : "no", false));
    }

    private static Label shiftCell(double sigmas) {
        return Double.isNaN(sigmas) ? Label.EMPTY : new Label(Rounding.shift(sigmas), true);
    }

    private boolean isInTension(Shift shift) {
        return parameters.joint().contains(shift.name);
    }

    public String tensionInWords() {
        return tension.map(found -> String.format(
                        Locale.ROOT,
                        "Joint tension, if Gaussian: %sσ (χ² = %s for %s of freedom, p %s), over %s.",
                        found.sigmas() < 100
                                ? String.format(Locale.ROOT, "%.1f", found.sigmas())
                                : Numbers.brief(found.sigmas(), 3),
                        Numbers.brief(found.chiSquared(), 3),
                        Numbers.count(found.degrees(), "degree"),
                        found.probability() < 1e-15 ? "< 1e-15" : "= " + Numbers.brief(found.probability(), 2),
                        ComparedParameters.listed(parameters.joint())))
                .orElse("There is no Gaussian tension over periodic parameters.");
    }

    @Override
    public String text() {
        TextTable table = new TextTable();
        table.add(header());
        shifts.forEach(shift -> table.add(Stream.concat(
                        Stream.of(shift.name), cells(shift).stream().map(cell -> Labels.plainNumber(cell.text())))
                .toList()));
        return table + "\n" + KEY + "\n\n" + tensionInWords() + "\n"
                + parameters.omissionsInWords().stream()
                        .map(line -> line + "\n")
                        .collect(Collectors.joining())
                + ASSUMPTION + "\n";
    }

    /** Returns the JSON fields, apart from the warnings. */
    public static JsonObjectType<ComparisonReport> jsonFields() {
        var shift = JsonObjectType.<Shift>object()
                .field("name", TEXT, Shift::name)
                .field("means", NUMBERS, Shift::means)
                .field("sds", NUMBERS, Shift::sds)
                .field("difference", NUMBER, Shift::difference)
                .field("shiftInFirstSd", NUMBER, Shift::inFirstSd)
                .field("shiftInCombinedSd", NUMBER, Shift::inBothSd);
        var omission = JsonObjectType.<Map.Entry<ComparedParameters.Omission, List<String>>>object()
                .field("reason", TEXT, group -> group.getKey().id())
                .field("parameters", TEXTS, Map.Entry::getValue);
        var figures = JsonObjectType.<Tension>object()
                .field("chiSquared", NUMBER, Tension::chiSquared)
                .field("degreesOfFreedom", INTEGER, Tension::degrees)
                .field("probability", NUMBER, Tension::probability)
                .field("sigmas", NUMBER, Tension::sigmas);
        var tension = JsonObjectType.<ComparisonReport>object()
                .field("parameters", TEXTS, report -> report.parameters.joint())
                .include(figures, report -> report.tension.orElseThrow())
                .field("assumption", TEXT, report -> ASSUMPTION);
        return JsonObjectType.<ComparisonReport>object()
                .field("runs", TEXTS, report -> List.of(report.first, report.second))
                .field("parameters", listOf(shift), ComparisonReport::shifts)
                .field("tension", orNull(tension), report -> report.tension.map(found -> report))
                .field(
                        "leftOut",
                        listOf(omission),
                        report -> List.copyOf(report.parameters.leftOut().entrySet()));
    }

    private static String nothingShared(TitledPosterior first, TitledPosterior second) {
        if (Stream.of(first, second)
                .anyMatch(run -> !run.posterior().published().isEmpty())) {
            return "A published value has no distribution to compare. To assume that it is Gaussian, add it as a Gaussian.";
        }
        Function<TitledPosterior, String> names = run -> Labels.plain(run.title()) + " has "
                + ComparedParameters.listed(run.posterior().parameters().stream()
                        .map(Parameter::name)
                        .toList());
        boolean sharesAny =
                first.posterior().parameters().stream().map(Parameter::name).anyMatch(second.posterior()::varies);
        return (sharesAny
                        ? "None of the chosen parameters varies in both runs. "
                        : "No parameter varies in both runs, so there is nothing to compare. ")
                + names.apply(first) + ". " + names.apply(second)
                + ". If two names mean the same quantity, match or rename them.";
    }
}
