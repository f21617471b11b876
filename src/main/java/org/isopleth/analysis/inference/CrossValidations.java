package org.isopleth.analysis.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RowsKey;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.edits.Edit;
import org.isopleth.inference.loo.DataPoints;
import org.isopleth.inference.loo.LeaveOneOut;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.Samples;

/** Cross-validates a run that has the log-likelihood of each data point. */
public final class CrossValidations {
    /** Fewer rows leave too few in the tail to fit. */
    private static final int MIN_ROWS = 100;

    /**
     * The result for each data point of a run, or the reason why there is none.
     *
     * @param results one for each point; both lists are empty if there is a reason
     */
    public record Result(List<DataPoints.Point> points, List<LeaveOneOut> results, Optional<String> reason) {
        public static Result missing(String reason) {
            return new Result(List.of(), List.of(), Optional.of(reason));
        }

        public LeaveOneOut.Sum elpd() {
            return sumOf(LeaveOneOut::elpd);
        }

        /** Returns p_loo: by how much the fit predicts its own data better than it would predict new data. */
        public LeaveOneOut.Sum effectiveParameters() {
            return sumOf(point -> point.fitted() - point.elpd());
        }

        public double[] paretoK() {
            return results.stream().mapToDouble(LeaveOneOut::paretoK).toArray();
        }

        /** Returns the places of the points whose Pareto k is too high, with the worst first. */
        public List<Integer> unreliable() {
            double[] shapes = paretoK();
            return IntStream.range(0, shapes.length)
                    .filter(point -> shapes[point] > ParetoTail.UNRELIABLE)
                    .boxed()
                    .sorted((one, other) -> Double.compare(shapes[other], shapes[one]))
                    .toList();
        }

        private LeaveOneOut.Sum sumOf(ToDoubleFunction<LeaveOneOut> term) {
            return reason.isPresent()
                    ? new LeaveOneOut.Sum(Double.NaN, Double.NaN)
                    : LeaveOneOut.Sum.of(results.stream().mapToDouble(term).toArray());
        }
    }

    private record ResultKey(RowsKey base, List<String> arrays) implements DerivedKey<Result> {}

    private CrossValidations() {}

    /** Returns whether the run has pointwise log-likelihoods under a usual name. */
    public static boolean hasPoints(Analysis run) {
        return !DataPoints.in(samplesOf(run), List.of()).isEmpty();
    }

    /** Cross-validates over the points of these arrays, or of the usual ones if none is named. */
    public static Result of(Analysis run, List<String> arrays) {
        return run.context()
                .cached(
                        run.name(),
                        new ResultKey(run.context().rowsKey(), arrays),
                        () -> compute(run, arrays),
                        result -> 20L * result.points.size());
    }

    /** Returns the samples under their own names and units, whatever other runs they are matched with. */
    private static Samples samplesOf(Analysis run) {
        return run.edited().selected().samples();
    }

    private static Result compute(Analysis run, List<String> arrays) {
        Samples samples = samplesOf(run);
        List<DataPoints.Point> points = DataPoints.in(samples, arrays);
        Optional<String> reason = points.isEmpty() ? Optional.of(whyNoPoints(run, arrays)) : whyNot(run, points);
        if (reason.isPresent()) {
            return Result.missing(reason.get());
        }
        boolean countRepeats = run.stepWeight().whole();
        double efficiency = efficiencyOf(run);
        List<Optional<LeaveOneOut>> results = ParallelTasks.map(
                points,
                point -> Optional.of(samples.column(point.column()))
                        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                        .map(values -> LeaveOneOut.of(values, samples.weights(), countRepeats, efficiency)));
        int faulty = results.indexOf(Optional.empty());
        return faulty >= 0
                ? Result.missing("The log-likelihood of " + points.get(faulty).name() + " is NaN or infinite in some"
                        + " samples. Save a finite one for each data point, and leave out those that are missing.")
                : new Result(points, results.stream().map(Optional::orElseThrow).toList(), Optional.empty());
    }

    /** Returns the mean effective samples of the sampled parameters, for each row of a chain. */
    private static double efficiencyOf(Analysis run) {
        List<String> names = run.isChain() ? run.context().sampledInEveryRow() : List.of();
        return ParallelTasks.map(names, run.effectiveSizes()::forMean).stream()
                .mapToDouble(size -> size / run.samples().rows())
                .filter(share -> share > 0 && Double.isFinite(share))
                .average()
                .orElse(1);
    }

    private static String whyNoPoints(Analysis run, List<String> arrays) {
        if (!arrays.isEmpty()) {
            return "The run has no array named " + String.join(" or ", arrays) + ".";
        }
        return run.run().provenance().notes().stream()
                .filter(note -> note.startsWith(PointwiseColumns.GROUP_NOT_READ))
                .findFirst()
                .orElse(
                        "The run has no log-likelihood for each data point. In Stan, save log_lik among the generated"
                                + " quantities. In PyMC, call compute_log_likelihood. If the array has another name, give that.");
    }

    private static Optional<String> whyNot(Analysis run, List<DataPoints.Point> points) {
        if (points.size() < 2) {
            return Optional.of(
                    points.get(0).name() + " is one number. Save the log-likelihood of each data point separately.");
        }
        boolean isTempered = Math.abs(run.context().provenance().temperature() - 1) > 1e-9
                || run.context().editPlan().edits().stream()
                        .map(Edit::kind)
                        .anyMatch(kind -> kind == Edit.Kind.COOL || kind == Edit.Kind.SAMPLE_PRIOR);
        if (isTempered) {
            return Optional.of(
                    "The samples do not have the whole likelihood of each point, so a point cannot be left out by"
                            + " reweighting. Use the posterior at temperature 1.");
        }
        return EffectiveSamples.ofIndependent(samplesOf(run).weights()) < MIN_ROWS
                ? Optional.of("There are too few samples. The method needs " + MIN_ROWS + ", and thousands are better.")
                : Optional.empty();
    }
}
