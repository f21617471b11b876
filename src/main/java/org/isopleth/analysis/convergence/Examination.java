package org.isopleth.analysis.convergence;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.core.ParallelTasks;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.ChanceLimits;
import org.isopleth.diagnostics.EffectiveSamples;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.edits.Edit;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.WeightedValues;

/**
 * Makes the {@link Findings} on a run. Every parameter is screened quickly, and only one that is not clearly good gets
 * the exact tests, by which alone it can fail.
 */
final class Examination {
    /** The screen's scatter of the halves is within a few per cent of the exact one, and its ESS within a third. */
    private static final double DOUBTFUL_DISAGREEMENT = 0.85;

    private static final double DOUBTFUL_SAMPLES = 1.4;
    /** First rows that move no result by this many sd do no harm. It is the error of a mean of 400 samples. */
    private static final double MAX_SHIFT = 0.05;
    /** If more than this share of the parameters lack samples, it is not chance that picked them. */
    private static final double FEW = 0.1;

    /** An R-hat that is printed as its limit passes. */
    private static final double HALF_A_DIGIT = 0.0005;

    private static final int WORST = 4;
    private static final int SEARCHED_FOR_MODES = 8;

    private final AnalysisContext context;
    private final ConvergenceTests tests;
    private final boolean thorough;
    private final List<String> names;
    private final Map<String, ChainScreen> screens = new LinkedHashMap<>();

    /**
     * Screens the run.
     *
     * @param thorough whether to list every parameter that fails a test, or only the first. The outcome is the same
     */
    Examination(AnalysisContext context, ConvergenceTests tests, boolean thorough) {
        this.context = context;
        this.tests = tests;
        this.thorough = thorough;
        names = context.view().parameters().stream().map(Parameter::name).toList();
        if (context.isChain()) {
            List<ChainScreen> all = ParallelTasks.map(names, tests::screen);
            IntStream.range(0, names.size()).forEach(index -> screens.put(names.get(index), all.get(index)));
        }
    }

    Findings findings() {
        Findings found = ofTests();
        if (found.converged() || !context.isChain()) {
            return found;
        }
        // A short visit to a mode may show only as an uneven start.
        Stream<String> byStart = screens.keySet().stream()
                .filter(name -> tests.screen(name).start() != ChainScreen.Start.EVEN)
                .sorted(Comparator.comparing((String name) -> tests.screen(name).start())
                        .reversed());
        List<String> searched = Stream.of(worstFirst(Examination::shortfall, 0).stream(), byStart)
                .flatMap(some -> some.filter(context::isSampledInEveryRow).limit(SEARCHED_FOR_MODES))
                .toList();
        return found.with(ModeSearch.revise(context, found.chains(), searched));
    }

    private Findings ofTests() {
        GelmanRubin gelmanRubin = tests.gelmanRubin();
        double rMinus1Limit = rMinus1Limit();
        return new Findings(
                !names.isEmpty(),
                ChainComparison.of(context, screens),
                tests.hamiltonian(),
                gelmanRubin,
                rMinus1Limit,
                unmixed(),
                context.isChain() ? scarceInChains() : scarceByWeights(),
                unsettled(),
                tests.heavyWeightsWarning(),
                screens.values().stream()
                        .mapToDouble(Examination::shortfall)
                        .reduce(gelmanRubin.rMinus1().orElse(0) / rMinus1Limit, Math::max),
                worstFirst(Examination::shortfall, 0).stream().limit(WORST).toList());
    }

    private static double shortfall(ChainScreen screen) {
        return Math.max(screen.disagreement(), ChainScreen.ENOUGH_SAMPLES / Math.max(1, screen.effectiveSamples()));
    }

    /** All chains count alike in R−1, so the shortest sets its noise. */
    private double rMinus1Limit() {
        int chains = context.samples().chains();
        List<String> sampled = context.sampledInEveryRow();
        if (chains < 2 || sampled.isEmpty()) {
            return GelmanRubin.CONVERGED;
        }
        WeightedValues any = context.column(sampled.get(0));
        int[] starts = context.samples().chainStarts();
        DoubleSummaryStatistics lengths = IntStream.range(0, chains)
                .mapToDouble(chain -> Arrays.stream(any.weights(), starts[chain], starts[chain + 1])
                        .sum())
                .summaryStatistics();
        double effectiveRows = EffectiveSamples.ofIndependent(any.weights());
        DoubleSummaryStatistics variances = sampled.stream()
                .mapToDouble(name -> context.isChain() ? tests.screen(name).meanVariance() : chains / effectiveRows)
                .map(variance -> variance * lengths.getAverage() / lengths.getMin())
                .summaryStatistics();
        return Math.max(
                GelmanRubin.CONVERGED,
                ChanceLimits.rMinus1(chains, sampled.size(), variances.getAverage(), variances.getMax()));
    }

    private List<Findings.Unmixed> unmixed() {
        return failing(
                worstFirst(ChainScreen::disagreement, DOUBTFUL_DISAGREEMENT),
                name -> {
                    ChainScreen screen = tests.screen(name);
                    return Optional.of(new Findings.Unmixed(
                                    name, tests.ranks(name).rHat(), screen.rHatLimit(), screen.offset()))
                            .filter(found -> found.rHat() >= found.limit() + HALF_A_DIGIT);
                },
                Findings.Unmixed::rHat);
    }

    private List<Findings.Scarce> scarceInChains() {
        long lacking = screens.values().stream()
                .filter(screen -> screen.effectiveSamples() < ChainScreen.ENOUGH_SAMPLES)
                .count();
        double least = ChainScreen.ENOUGH_SAMPLES
                * (lacking > FEW * names.size() ? 1 : ChanceLimits.leastOfEffectiveSamples(names.size()));
        return scarce(worstFirst(screen -> least / screen.effectiveSamples(), 1 / DOUBTFUL_SAMPLES), least);
    }

    /** No effective size of independent rows is below the total weight over the largest. */
    private List<Findings.Scarce> scarceByWeights() {
        double heaviest = Arrays.stream(context.samples().weights()).max().orElseThrow();
        // A nested run's prior is drawn for its shape, and nobody quotes its limits.
        boolean isPrior = context.editPlan().edits().stream().anyMatch(edit -> edit.kind() == Edit.Kind.SAMPLE_PRIOR);
        double least = isPrior ? EffectiveSizes.FEW_SAMPLES : ChainScreen.ENOUGH_SAMPLES;
        return scarce(
                names.stream()
                        .filter(name -> context.column(name).total() / heaviest <= least)
                        .toList(),
                least);
    }

    private List<Findings.Scarce> scarce(List<String> doubtful, double least) {
        return failing(
                doubtful,
                name -> Optional.of(new Findings.Scarce(name, tests.ranks(name).minEffectiveSamples()))
                        .filter(found -> found.effectiveSamples() < least - 1e-6),
                found -> -found.effectiveSamples());
    }

    private List<Findings.Unsettled> unsettled() {
        return failing(
                worstFirst(Examination::shortfall, 0).stream()
                        .filter(name -> tests.screen(name).start() != ChainScreen.Start.EVEN)
                        .sorted(Comparator.comparing(
                                        (String name) -> tests.screen(name).start())
                                .reversed())
                        .toList(),
                name -> Optional.of(new Findings.Unsettled(name, tests.settling(name), tests.shiftByStart(name)))
                        .filter(found -> found.shift() > MAX_SHIFT),
                Findings.Unsettled::shift);
    }

    private List<String> worstFirst(ToDoubleFunction<ChainScreen> badness, double above) {
        return screens.entrySet().stream()
                .filter(each -> badness.applyAsDouble(each.getValue()) > above)
                .sorted(Comparator.comparingDouble(each -> -badness.applyAsDouble(each.getValue())))
                .map(Map.Entry::getKey)
                .toList();
    }

    private <T> List<T> failing(
            List<String> doubtful, Function<String, Optional<T>> test, ToDoubleFunction<T> badness) {
        if (!thorough) {
            return doubtful.stream()
                    .map(test)
                    .flatMap(Optional::stream)
                    .limit(1)
                    .toList();
        }
        return ParallelTasks.map(doubtful, test).stream()
                .flatMap(Optional::stream)
                .sorted(Comparator.comparingDouble(badness).reversed())
                .toList();
    }
}
