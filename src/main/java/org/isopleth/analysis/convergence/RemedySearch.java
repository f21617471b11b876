package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.estimates.EffectiveSizes;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.Settling;
import org.isopleth.edits.Edit;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;

/**
 * Finds the one remedy that a run which has failed is offered. Each candidate is applied and the run tested again, so
 * that a remedy is offered only for what it really does.
 */
final class RemedySearch {
    /** A remedy that does not mend the run must bring it this many times nearer to passing, or remove a fault. */
    private static final double CLEAR_GAIN = 1.5;
    /** The cut goes on by this share of itself, since a trace of the start outlasts what the tests can see. */
    private static final double SAFETY = 0.4;
    /** That margin takes no more than this share of the rows that would be left. */
    private static final double MAX_SAFETY = 0.15;

    /** In sd. */
    private static final double LARGE_SHIFT = 0.5;

    private static final double HALF = 0.5;
    /** A run with this shortfall has a hundred effective samples, which is enough to judge it by. */
    private static final double NEARLY_ENOUGH = 4;

    private static final double STEPS = 20;
    /** Once one parameter's burn-in is cut, another's longer one may show. */
    private static final int ROUNDS = 3;
    /** Each check reads a whole column, and chains that cross often make thousands of visits to the same modes. */
    private static final int VISITS_CHECKED = 100;

    private RemedySearch() {}

    /** A remedy with the run that it gives. */
    record Trial(OptionalDouble burnIn, List<Integer> leftOut, AnalysisContext context, ConvergenceTests tests) {
        Findings findings() {
            return tests.findings();
        }

        Remedy remedy() {
            return new Remedy(burnIn, leftOut, findings().converged());
        }

        private Optional<Trial> cutting(double amount) {
            return attempt(
                    OptionalDouble.of(amount),
                    leftOut,
                    () -> context.withRows(
                            context.settings().with(Setting.IGNORE_ROWS.key(), Numbers.exact(amount)), List.of()));
        }

        private Optional<Trial> leavingOut(List<Integer> chains) {
            return attempt(
                    burnIn, chains, () -> context.withRows(context.settings(), List.of(Edit.ofDroppedChains(chains))));
        }
    }

    private static Optional<Trial> attempt(
            OptionalDouble burnIn, List<Integer> leftOut, Supplier<AnalysisContext> changed) {
        try {
            AnalysisContext context = changed.get();
            var trial = new Trial(burnIn, leftOut, context, new ConvergenceTests(context, new EffectiveSizes(context)));
            return Optional.of(trial).filter(unused -> trial.findings().hasParameters());
        } catch (BadInputException noRowsLeft) {
            return Optional.empty();
        }
    }

    /** Returns the best remedy: one that mends the run if there is any, and then the one that leaves it best off. */
    static Optional<Trial> best(AnalysisContext context, ConvergenceTests tests) {
        Trial present = new Trial(OptionalDouble.empty(), List.of(), context, tests);
        if (!context.isChain()
                || present.findings().converged()
                || present.findings().chains().standstill().isPresent()) {
            return Optional.empty();
        }
        List<Trial> helpful = new ArrayList<>();
        Optional<Trial> cut = withBurnIn(present);
        cut.ifPresent(helpful::add);
        // A chain that is only slow to arrive is kept, if a burn-in is all that it needs.
        if (cut.filter(trial -> trial.findings().converged() && cutOf(trial) <= HALF)
                .isEmpty()) {
            withoutSuspects(present)
                    .map(fewer -> withBurnIn(fewer).orElse(fewer))
                    .or(() -> cut.flatMap(RemedySearch::withoutSuspects))
                    .ifPresent(helpful::add);
        }
        return helpful.stream()
                .filter(trial -> keepsEveryVariable(present, trial) && keepsEveryMode(present, trial))
                .min(Comparator.comparing((Trial trial) -> !trial.findings().converged())
                        .thenComparingDouble(trial -> trial.findings().shortfall()));
    }

    /**
     * Returns the findings to give as reasons. A chain that gets stuck or changes its mode makes the start look unlike
     * the rest, so the start is blamed only if the other chains show it too, or if cutting it helps.
     */
    static Findings toExplain(AnalysisContext context, ConvergenceTests tests, Optional<Remedy> remedy) {
        Findings found = tests.findings(true);
        List<Integer> suspects =
                found.chains().suspects().stream().map(SuspectChain::chain).toList();
        if (suspects.isEmpty()
                || found.unsettled().isEmpty()
                || remedy.filter(tried -> tried.burnIn().isPresent()).isPresent()) {
            return found;
        }
        Optional<Trial> others = suspects.size() < context.samples().chains()
                ? new Trial(OptionalDouble.empty(), List.of(), context, tests).leavingOut(suspects)
                : Optional.empty();
        return found.unsettledOnlyIn(others.stream()
                .flatMap(trial -> trial.tests.findings(true).unsettled().stream())
                .map(Findings.Unsettled::name)
                .toList());
    }

    /** A run that has lost a mode passes every test, and gives the wrong posterior. */
    private static boolean keepsEveryMode(Trial before, Trial after) {
        return before.findings().chains().visits().stream()
                .filter(ModeVisit::matters)
                .sorted(Comparator.comparingInt(visit -> -visit.sojourn().rows().count()))
                .limit(VISITS_CHECKED)
                .noneMatch(visit -> visit.isLost(before.context, after.context));
    }

    /** A parameter that is constant in what is left would pass without having been sampled. */
    private static boolean keepsEveryVariable(Trial before, Trial after) {
        return before.context.sampledInEveryRow().stream().allMatch(after.context.view()::varies);
    }

    private static Optional<Trial> withoutSuspects(Trial from) {
        Findings before = from.findings();
        List<Integer> chains = Stream.concat(
                        before.gelmanRubin().copies().stream(), before.chains().dispensable().stream())
                .distinct()
                .sorted()
                .toList();
        // A chain that diverges may be the only one that found the difficult part.
        boolean diverges = before.hamiltonian().stream()
                .flatMap(tests -> tests.chains().stream())
                .anyMatch(chain ->
                        chains.contains(chain.number()) && !chain.divergent().isEmpty());
        if (diverges
                || chains.isEmpty()
                || chains.size() >= from.context.samples().chains()) {
            return Optional.empty();
        }
        return from.leavingOut(chains)
                .filter(trial ->
                        trial.findings().chains().suspects().isEmpty() || gainsClearly(before, trial.findings()));
    }

    private static boolean gainsClearly(Findings before, Findings after) {
        return after.converged() || after.shortfall() * CLEAR_GAIN < before.shortfall();
    }

    private static Optional<Trial> withBurnIn(Trial from) {
        if (RowSelection.whyNoBurnIn(from.context.run()) != null) {
            return Optional.empty();
        }
        Trial best = from;
        for (int round = 0; round < ROUNDS && !best.findings().converged(); round++) {
            Trial before = best;
            Optional<Trial> next = burnIns(before).stream()
                    .flatMap(amount -> before.cutting(amount).stream())
                    .filter(trial -> keepsEveryMode(before, trial) && helps(before, trial))
                    .findFirst();
            if (next.isEmpty()) {
                break;
            }
            best = next.orElseThrow();
        }
        return best == from ? Optional.empty() : Optional.of(best);
    }

    private static boolean helps(Trial from, Trial to) {
        Findings before = from.findings();
        Findings after = to.findings();
        if (to.context.samples().rows() >= from.context.samples().rows()) {
            return false; // A combined run may have a burn-in of its own, which the setting does not reach.
        }
        if (after.converged()) {
            return true;
        }
        // Any slow chain looks better in a short piece, so most of a run is given up only for a good one.
        if (cutOf(to) > HALF && !(after.unsettled().isEmpty() && after.shortfall() < NEARLY_ENOUGH)) {
            return false;
        }
        boolean endsShift = !before.unsettled().isEmpty() && after.unsettled().isEmpty();
        boolean endsStart = before.unsettled().stream().anyMatch(each -> removesMost(each, to));
        return endsShift || endsStart || (after.unsettled().isEmpty() && gainsClearly(before, after));
    }

    /** Returns whether the cut removes most of a large shift. A slow chain may go on drifting after it. */
    private static boolean removesMost(Findings.Unsettled found, Trial to) {
        return found.hasBurnIn()
                && found.shift() > LARGE_SHIFT
                && to.context.view().varies(found.name())
                && to.tests.shiftByStart(found.name()) < found.shift() / 3;
    }

    /** Returns the least share of a chain's rows that is cut. */
    private static double cutOf(Trial trial) {
        return trial.context.chains().stream()
                .mapToDouble(chain -> (double) chain.burnIn() / chain.rows())
                .min()
                .orElseThrow();
    }

    /** Converts a share of the rows in use to a share of all. */
    private static double needed(Trial from, double fraction) {
        return cutOf(from) + (1 - cutOf(from)) * fraction;
    }

    /** Returns the burn-ins to try: that by which ln P and the worst parameters have all settled, and then shorter ones. */
    private static List<Double> burnIns(Trial from) {
        Findings findings = from.findings();
        Stream<String> names =
                Stream.concat(findings.unsettled().stream().map(Findings.Unsettled::name), findings.worst().stream());
        List<Double> all = Stream.concat(
                        names.map(from.tests::settling), Stream.of(from.tests.settlingOfLogPosterior()))
                .flatMap(settling -> Stream.of(settling.fraction(), settling.arrival()))
                .filter(fraction -> fraction > 0)
                .map(fraction -> needed(from, fraction))
                .filter(needed -> needed <= Settling.MAX_CUT)
                .map(needed -> needed + Math.min(SAFETY * (needed - cutOf(from)), MAX_SAFETY * (1 - needed)))
                .map(safe -> Math.min(Settling.MAX_CUT, Math.ceil(safe * STEPS - 1e-9) / STEPS))
                .sorted(Comparator.reverseOrder())
                .map(fraction -> coveringUnfitRows(from.context.run(), fraction))
                .distinct()
                .toList();
        return all.size() <= 2 ? all : List.of(all.get(0), all.get(all.size() / 2), all.get(all.size() - 1));
    }

    /** Returns the files' own burn-in in place of one that would keep rows which they say must be cut. */
    private static double coveringUnfitRows(Run run, double fraction) {
        int[] lengths = run.samples().chainLengths();
        return run.burnIn()
                .advice()
                .filter(advice -> advice.leastRows().size() == lengths.length)
                .filter(advice -> IntStream.range(0, lengths.length)
                        .anyMatch(chain -> RowSelection.rowsCut(fraction, lengths[chain])
                                < advice.leastRows().get(chain)))
                .map(advice -> advice.amount() < 1
                        ? advice.amount()
                        : IntStream.range(0, lengths.length)
                                .mapToDouble(chain -> RowSelection.rowsCut(fraction, lengths[chain]))
                                .reduce(advice.amount(), Math::max))
                .orElse(fraction);
    }
}
