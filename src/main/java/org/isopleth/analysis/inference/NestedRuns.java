package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.context.DerivedKey;
import org.isopleth.analysis.context.RunKey;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.Numbers;
import org.isopleth.edits.Edit;
import org.isopleth.inference.nested.Completion;
import org.isopleth.inference.nested.InsertionRanks;
import org.isopleth.inference.nested.Shrinkage;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;

/** Finds what the dead points of a nested run say about it. */
public final class NestedRuns {
    /**
     * The figures of a nested run. Each error is one standard deviation.
     *
     * @param simulations how many simulations of the shrinkage gave the errors
     * @param insertion empty if the births of the points are not known
     */
    public record Result(
            double logEvidence,
            double logEvidenceError,
            double klDivergence,
            double klDivergenceError,
            double dimensionality,
            double dimensionalityError,
            int simulations,
            Optional<InsertionRanks> insertion,
            List<String> warnings) {
        /** Returns the probability of the insertion test, or NaN if the births are not known. */
        public double insertionProbability() {
            return insertion.map(InsertionRanks::probability).orElse(Double.NaN);
        }
    }

    private record ResultKey(RunKey base) implements DerivedKey<Result> {}

    private record UnfinishedKey(RunKey base) implements DerivedKey<Optional<String>> {}

    private NestedRuns() {}

    /** Returns the figures, or nothing for a reason that {@link #whyNone} gives. */
    public static Optional<Result> of(Analysis run) {
        return deadPoints(run)
                .filter(points -> whyNone(run).isEmpty())
                .map(points -> run.context()
                        .cached(
                                run.name(),
                                new ResultKey(keyOf(run)),
                                () -> compute(points, run.run().provenance().evidence()),
                                0));
    }

    /** Returns the dead points that the run's files have, whatever its edits. */
    public static Optional<DeadPoints> deadPoints(Analysis run) {
        return run.run().samples().nesting().map(Samples.Nesting::points);
    }

    /** Returns why the run has no figures from dead points, as sentences that say what to supply. */
    public static Optional<String> whyNone(Analysis run) {
        Optional<DeadPoints> points = deadPoints(run);
        if (points.isEmpty()) {
            return Optional.of(
                    run.run().samples().sampler() == SamplerKind.NESTED
                            ? "The files have no dead points. Supply the sampler's file of dead points, or all its weighted"
                                    + " samples with their likelihoods."
                            : "This is not a nested run.");
        }
        boolean isEdited = run.context().editPlan().edits().stream()
                .map(Edit::kind)
                .anyMatch(kind -> kind.changesPosterior() || kind == Edit.Kind.COMBINE);
        if (isEdited || run.settings().number(Setting.COOL) != 1) {
            return Optional.of(
                    "The dead points are those of the run as it was sampled, and an edit or cooling has changed it.");
        }
        if (Double.isNaN(points.get().origin().logStartVolume())) {
            return Optional.of(
                    "The weights do not show where in the prior the dead points start. Supply the sampler's file"
                            + " of dead points, or the file in which it states ln Z.");
        }
        return whyUnfinished(run);
    }

    /** Returns why the run is unfinished, if its dead points show that. The evidence that its sampler states is then wrong too. */
    public static Optional<String> whyUnfinished(Analysis run) {
        return deadPoints(run)
                .flatMap(points -> run.context()
                        .cached(run.name(), new UnfinishedKey(keyOf(run)), () -> Completion.whyUnfinished(points), 0));
    }

    private static RunKey keyOf(Analysis run) {
        return run.context().rowsKey().run();
    }

    private static Result compute(DeadPoints points, Optional<Evidence> stated) {
        var shrinkage = new Shrinkage(points);
        Shrinkage.Figures value = shrinkage.expected();
        Shrinkage.Figures error = shrinkage.errors();
        Optional<InsertionRanks> insertion = InsertionRanks.of(points);
        List<String> warnings = new ArrayList<>(points.origin().warnings());
        stated.filter(own -> own.contradicts(value.logEvidence(), error.logEvidence()))
                .ifPresent(own -> warnings.add("The dead points give "
                        + new Evidence(value.logEvidence(), error.logEvidence()).inWords() + ", but the sampler states "
                        + own.inWords() + ". It may state another estimate, such as MultiNest's by importance nested"
                        + " sampling."));
        insertion
                .filter(test -> test.probability() < InsertionRanks.SUSPECT)
                .ifPresent(test -> warnings.add("The run fails the insertion test (p = "
                        + Numbers.brief(test.probability(), 2) + "): new points were not drawn evenly from inside each"
                        + " contour, so ln Z may be wrong by more than its error. Run it again with more steps for each"
                        + " new point, or with a lower efficiency."));
        return new Result(
                value.logEvidence(),
                error.logEvidence(),
                value.klDivergence(),
                error.klDivergence(),
                value.dimensionality(),
                error.dimensionality(),
                shrinkage.simulations(),
                insertion,
                List.copyOf(warnings));
    }
}
