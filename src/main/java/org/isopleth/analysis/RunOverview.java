package org.isopleth.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.DriftIndicators;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.ParetoTail;
import org.isopleth.diagnostics.SplitChains;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.SamplerKind;
import org.isopleth.samples.Samples;
import org.isopleth.samples.WeightedValues;

/**
 * What was loaded, and how far it can be trusted as a whole.
 *
 * @param rows left after burn-in and the cut on light rows
 * @param burnIn the one in force: a fraction if below 1, else rows
 * @param effectiveSamples for chains, the least over the sampled parameters for a mean; else by the weights alone
 */
public record RunOverview(
        String name,
        String format,
        SamplerKind sampler,
        int chains,
        int rows,
        double totalWeight,
        double burnIn,
        double effectiveSamples,
        GelmanRubin gelmanRubin,
        Provenance provenance,
        List<EditedRun.Outcome> steps,
        List<Warning> cautions) {
    static final double FEW_SAMPLES = 50;

    public static RunOverview of(Analysis analysis) {

        RowSelection.Selected selected = analysis.edited().selected();
        Samples samples = selected.samples();
        List<String> warnings = new ArrayList<>(analysis.run().warnings());
        warnings.addAll(analysis.rowWarnings());
        analysis.settings()
                .overruled()
                .forEach(setting -> warnings.add(setting.key() + " has no effect with the adaptive estimator."));
        int onReading = warnings.size();
        double effective = Math.min(EffectiveSamples.ofIndependent(samples.weights()), leastForAMean(analysis));
        if (effective < FEW_SAMPLES) {
            warnings.add("The run has only about " + Numbers.count(Math.round(effective), "effective sample")
                    + ": too few for limits or contours to be trusted.");
        }
        heavyWeights(analysis).ifPresent(warnings::add);
        GelmanRubin gelmanRubin = analysis.gelmanRubin();
        OptionalDouble rMinus1 = gelmanRubin.rMinus1();
        if (gelmanRubin.suspect()) {
            warnings.add("R−1 is undefined: " + gelmanRubin.whyUndefined() + ".");
        } else if (rMinus1.orElse(0) > GelmanRubin.CONVERGED) {
            warnings.add("The chains have not converged: R−1 is " + Numbers.brief(rMinus1.orElseThrow(), 2) + ", above "
                    + GelmanRubin.CONVERGED + ". The convergence tests say what to do.");
        } else {
            drift(analysis).ifPresent(warnings::add);
        }
        double totalWeight = 0;
        for (double weight : samples.weights()) {
            totalWeight += weight;
        }
        return new RunOverview(
                analysis.run().name(),
                analysis.run().format(),
                samples.sampler(),
                samples.chains(),
                samples.rows(),
                totalWeight * selected.weightUnit(),
                selected.burnIn(),
                effective,
                gelmanRubin,
                analysis.provenance(),
                analysis.edited().outcomes(),
                Stream.concat(
                                burnInOffer(analysis, warnings.size() > onReading).stream(),
                                warnings.stream().map(Warning::of))
                        .toList());
    }

    /** NaN unless there are importance weights. Nested weights are bounded, so they count only once reweighted. */
    public static double paretoK(Analysis analysis) {
        EditedRun edited = analysis.edited();
        boolean asSampled = analysis.samples().sampler() == SamplerKind.NESTED
                && edited.outcomes().stream().allMatch(step -> Double.isNaN(step.paretoK()));
        return asSampled ? Double.NaN : edited.paretoK();
    }

    static Optional<String> heavyWeights(Analysis analysis) {
        double shape = paretoK(analysis);
        return shape > ParetoTail.UNRELIABLE
                ? Optional.of("A few samples carry the weight: Pareto k is " + Numbers.brief(shape, 2) + ", above "
                        + ParetoTail.UNRELIABLE + ", so the limits and their errors are unreliable.")
                : Optional.empty();
    }

    /** What R−1 cannot see: one chain that moves on, or several that do so alike. */
    private static Optional<String> drift(Analysis analysis) {
        return drifting(analysis, DriftIndicators::isPlain).stream()
                .findFirst()
                .map(
                        name -> "The run has not converged: " + name
                                + " drifts from the first half of a chain to the second. The convergence tests say what to do.");
    }

    private static List<String> drifting(Analysis analysis, Predicate<DriftIndicators> sign) {
        Samples samples = analysis.samples();
        if (!analysis.isChain() || samples.rows() < FEW_SAMPLES) {
            return List.of();
        }
        SplitChains chains = new SamplingNoise(analysis).splitChains(samples.weights());
        List<String> names = analysis.sampledInEveryRow();
        Results results = analysis.results();
        List<DriftIndicators> drifts = ParallelTasks.map(
                names,
                name -> results.get(
                        name,
                        results.columnKey(name),
                        DriftIndicators.class,
                        () -> DriftIndicators.of(analysis.column(name), chains, samples.chainStarts()),
                        0));
        return IntStream.range(0, names.size())
                .filter(index -> sign.test(drifts.get(index)))
                .mapToObj(names::get)
                .toList();
    }

    public List<String> warnings() {
        return cautions.stream().map(Warning::text).toList();
    }

    private static double leastForAMean(Analysis analysis) {
        if (!analysis.isChain()) {
            return Double.POSITIVE_INFINITY;
        }
        return ParallelTasks.map(analysis.sampledInEveryRow(), name -> forAMean(analysis, name)).stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    static double forAMean(Analysis analysis, String name) {
        List<Object> key = List.of(analysis.results().columnKey(name), "samples for a mean");
        return analysis.results().get(name, key, Double.class, () -> countForAMean(analysis, name), 0);
    }

    /** The correlation length is taken within chains, so its count gives way to a far lower one that compares them. */
    private static double countForAMean(Analysis analysis, String name) {
        WeightedValues column = analysis.column(name);
        double within = analysis.correlation(name).effectiveSamples();
        double across =
                Math.pow(new SamplingNoise(analysis).ofMeans(column.weights()).of(column.standardised()), -2);
        return across < within / 2 ? across : within;
    }

    /** What the files advise; or else, once there is a sign of trouble, what the chains ask for. */
    private static Optional<Warning> burnInOffer(Analysis analysis, boolean troubled) {
        return SettingSuggestions.burnIn(analysis.run(), analysis.settings())
                .or(() -> (troubled
                                        || analysis.sampledInEveryRow().stream()
                                                .anyMatch(name -> !analysis.correlation(name)
                                                        .resolved())
                                        || BurnInSuggestion.isAskedBy(
                                                analysis, drifting(analysis, DriftIndicators::hintsAtAPoorStart))
                                ? BurnInSuggestion.of(analysis)
                                : OptionalDouble.empty())
                        .stream()
                                .mapToObj(cut -> SettingSuggestions.burnIn("The first rows are unlike the rest.", cut))
                                .findFirst());
    }

    /** What was loaded, as short phrases. */
    public List<String> facts() {
        Stream<String> common = Stream.of(
                sampler.inWords(),
                Numbers.count(chains, "chain"),
                Numbers.count(rows, "row"),
                "burn-in " + RowSelection.describe(burnIn),
                Numbers.count(Math.round(effectiveSamples), "effective sample"));
        Stream<String> edits = steps.isEmpty() ? Stream.of() : Stream.of(Numbers.count(steps.size(), "edit"));
        return Stream.of(common, edits, provenance.samplerFacts().stream())
                .flatMap(Function.identity())
                .toList();
    }

    /** One line, such as "base: MCMC, 4 chains, 20,000 rows, burn-in 30%, 3,400 effective samples, R−1 = 0.01"; and one for each edit. */
    public String inWords() {
        OptionalDouble rMinus1 = gelmanRubin.rMinus1();
        return name + ": " + String.join(", ", facts())
                + (rMinus1.isPresent() ? ", R−1 = " + Numbers.brief(rMinus1.getAsDouble(), 2) : "")
                + steps.stream()
                        .map(step -> "\n  " + EditText.of(step.edit())
                                + (step.inWords().isEmpty() ? "" : ": " + step.inWords()))
                        .collect(Collectors.joining());
    }
}
