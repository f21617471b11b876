package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.analysis.context.BestFitChoice;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.samples.RowSelection;

/**
 * What to do about a run that has failed.
 *
 * @param sentences the remedy that was tried, if one helped, and then one thing to do about what it leaves
 * @param runLonger NaN unless a longer run is the cure
 */
record Advice(List<String> sentences, double runLonger) {
    private static final List<Double> ROUND_FACTORS = List.of(1.5, 2.0, 3.0, 5.0, 7.0, 10.0);
    /** A run that is made just long enough would fail again half of the time. */
    private static final double MARGIN = 1.2;
    /** With fewer effective samples, the statistics are themselves too optimistic. */
    private static final double MEASURABLE_SAMPLES = 50;
    /** How much longer a run must be cannot be told from a drift, or beyond the largest factor. */
    private static final double FACTOR_FOR_DRIFT = 2.5;

    private static final double MAX_FACTOR = 80;
    /** With a smaller share of divergences, shorter steps usually remove them. */
    private static final double FEW_DIVERGENCES = 0.01;

    /**
     * Advises on a run.
     *
     * @param left the findings after the remedy, or those on the run as it is if there is none
     */
    static Advice of(
            AnalysisContext context,
            Findings found,
            Optional<RemedySearch.Trial> trial,
            Findings left,
            Optional<DivergenceSite> site) {
        Optional<Remedy> remedy = trial.map(RemedySearch.Trial::remedy);
        List<String> sentences = new ArrayList<>();
        trial.ifPresent(tried -> sentences.add(tried.remedy().action()
                + (tried.remedy().mends() ? ". The run then passes every test." : ". That helps, but is not enough.")
                + assumption(context, found.chains(), tried)));
        if (left.converged() || !left.hasParameters()) {
            return new Advice(List.copyOf(sentences), Double.NaN);
        }
        Optional<String> other = ofSampler(left, site).or(() -> ofChains(context, left));
        other.ifPresent(sentences::add);
        if (other.isPresent() && !isAlsoTooShort(left, site)) {
            return new Advice(List.copyOf(sentences), Double.NaN);
        }
        double factor = factor(left);
        boolean unmeasured = factor > MAX_FACTOR
                || !left.unsettled().isEmpty()
                || left.scarce().stream().anyMatch(each -> each.effectiveSamples() < MEASURABLE_SAMPLES);
        double longer = rounded(MARGIN * Math.min(MAX_FACTOR, factor));
        String amount = (unmeasured ? "at least " : "about ") + Numbers.exact(longer) + " times as ";
        sentences.add((other.isPresent() ? "Also " : remedy.isPresent() ? "Then " : "To converge, ")
                + switch (context.samples().sampler()) {
                    case MCMC -> "run " + amount + "long.";
                    case NESTED -> "run again with " + amount + "many live points.";
                    case UNCORRELATED -> "draw " + amount + "many samples.";
                });
        return new Advice(List.copyOf(sentences), longer);
    }

    /** Returns what a remedy takes for granted about the rows that it removes, after a space, or nothing. */
    private static String assumption(AnalysisContext context, ChainComparison chains, RemedySearch.Trial tried) {
        String ifUnimportant = " Do so only if you know that the other mode does not matter.";
        if (chains.with(SuspectChain.Fault.ELSEWHERE).stream().anyMatch(tried.leftOut()::contains)) {
            return ifUnimportant;
        }
        Optional<ModeVisit> cut = chains.visits().stream()
                .filter(visit -> !visit.matters()
                        && !tried.leftOut()
                                .contains(context.chains().get(visit.index()).number()))
                .min(Comparator.comparing(ModeVisit::standing))
                .filter(visit -> visit.isLost(context, tried.context()));
        if (cut.isPresent()) {
            ModeVisit visit = cut.orElseThrow();
            return " It removes a visit to another mode, where " + visit.inWords() + "."
                    + (visit.standing() == ModeVisit.Standing.STRAY
                            ? ifUnimportant
                            : " Such a low mode is assumed to hold no probability.");
        }
        boolean mayBePeak = BestFitChoice.usableMinusLogPosterior(context.samples()) == null
                && chains.suspects().stream()
                        .anyMatch(suspect -> !suspect.parameter().isEmpty()
                                && tried.leftOut().contains(suspect.chain()));
        return mayBePeak ? " The run has no ln P, so it is assumed that no narrow peak is lost." : "";
    }

    /** A few divergences do not explain a lack of samples. */
    private static boolean isAlsoTooShort(Findings left, Optional<DivergenceSite> site) {
        return left.chains().passes()
                && left.heavyWeights().isEmpty()
                && !left.scarce().isEmpty()
                && site.flatMap(DivergenceSite::narrowed).isEmpty()
                && left.hamiltonian()
                        .filter(tests -> tests.divergences() > 0
                                && hasFewDivergences(tests)
                                && tests.withLowBfmi().isEmpty())
                        .isPresent();
    }

    private static boolean hasFewDivergences(HamiltonianTests tests) {
        return tests.divergences() <= FEW_DIVERGENCES * tests.draws();
    }

    private static Optional<String> ofSampler(Findings left, Optional<DivergenceSite> site) {
        if (left.heavyWeights().isPresent()) {
            return Optional.of(
                    "More of the same samples would help little. Run the sampler on the reweighted posterior itself.");
        }
        if (left.chains().standstill().isPresent()) {
            return Optional.of("The sampler stops accepting steps. Fix that before you run it again.");
        }
        return left.hamiltonian().filter(tests -> !tests.passes()).map(tests -> {
            String smallerSteps =
                    "a higher target acceptance (adapt_delta in Stan, target_accept in PyMC), such as 0.99";
            if (tests.divergences() > 0
                    && site.flatMap(DivergenceSite::narrowed).isPresent()) {
                DivergenceSite neck = site.orElseThrow();
                return "This is a funnel: " + neck.narrowed().orElseThrow() + " narrows where " + neck.parameter()
                        + " is " + (neck.low() ? "low" : "high")
                        + ". Reparametrise the model, usually in non-centred form. A longer run will not help.";
            }
            if (!tests.withLowBfmi().isEmpty()) {
                return "Reparametrise the model: a funnel or a heavy tail is the usual cause. A longer run helps little.";
            }
            return hasFewDivergences(tests)
                    ? "Sample again with " + smallerSteps + ". If divergences remain, reparametrise the model."
                    : "Reparametrise the model, or give it tighter priors. With so many divergences, " + smallerSteps
                            + ", is seldom enough, and a longer run will not help.";
        });
    }

    private static Optional<String> ofChains(AnalysisContext context, Findings left) {
        Optional<Findings.Unmixed> worst = left.unmixed().stream().findFirst();
        if (worst.filter(each -> Double.isInfinite(each.rHat())).isPresent()) {
            return Optional.of("Find why the sampler never changes "
                    + worst.orElseThrow().name() + ". A longer run will not help.");
        }
        if (left.gelmanRubin().suspect()) {
            return Optional.of(
                    "Check that no file is a copy, and that each chain had a seed of its own and could move.");
        }
        String crossing = "a sampler that crosses between modes, such as nested sampling or parallel tempering";
        List<Integer> higher = left.chains().with(SuspectChain.Fault.HIGHER);
        if (!left.chains().with(SuspectChain.Fault.IN_OTHER_MODE).isEmpty()) {
            boolean unknown = left.chains().visits().stream().allMatch(visit -> Double.isNaN(visit.gap()));
            return Optional.of(
                    "The run crosses between the modes too seldom to measure their weights, and cutting rows or chains would only hide a mode. Use "
                            + crossing + ", or analyse each mode on its own."
                            + (unknown ? " The run has no ln P, so each mode is assumed to matter." : ""));
        }
        if (!higher.isEmpty()) {
            return Optional.of("Keep " + Phrases.chains(higher) + ": the others may have missed the highest peak. Start"
                    + " new chains there, with steps that suit it. If it is a separate mode, use " + crossing + ".");
        }
        List<Integer> elsewhere = left.chains().with(SuspectChain.Fault.ELSEWHERE);
        if (!elsewhere.isEmpty()) {
            return Optional.of("Leave out " + Phrases.chains(elsewhere) + " only if the data or settings differed, or"
                    + " you know that the other mode does not matter. If it does, use " + crossing + ".");
        }
        if (left.chains().modes().isPresent()) {
            return Optional.of("The weight of each mode here comes only from where the chains started, and a longer run"
                    + " is unlikely to change that. Use " + crossing + ", or analyse each mode on its own.");
        }
        if (!left.chains().suspects().isEmpty()) {
            return Optional.of("Look at the traces, and find why the sampler gets stuck.");
        }
        if (left.unsettled().stream().anyMatch(Findings.Unsettled::hasBurnIn)
                && RowSelection.whyNoBurnIn(context.run()) != null) {
            return Optional.of("The files say that a burn-in is already removed, but it was too short. To cut more, set"
                    + " burn_removed=F and a burn-in.");
        }
        return worst.filter(each -> each.offset() != ChainScreen.Offset.NONE)
                .map(
                        each ->
                                "Each chain is steady on its own, so a longer run is unlikely to bring them together. Check that"
                                        + " all had the same data, priors and temperature, and that the sampler had stopped adapting.");
    }

    /** R−1 and R̂² − 1 fall as one over the length, and the ESS grows with it. */
    private static double factor(Findings left) {
        double factor = left.unsettled().isEmpty() ? 1 : FACTOR_FOR_DRIFT;
        if (left.meansDiffer()) {
            factor = Math.max(factor, left.gelmanRubin().rMinus1().orElseThrow() / left.rMinus1Limit());
        }
        for (Findings.Unmixed each : left.unmixed()) {
            factor = Math.max(factor, (each.rHat() * each.rHat() - 1) / (each.limit() * each.limit() - 1));
        }
        for (Findings.Scarce each : left.scarce()) {
            factor = Math.max(factor, ChainScreen.ENOUGH_SAMPLES / Math.max(1, each.effectiveSamples()));
        }
        return factor;
    }

    private static double rounded(double factor) {
        double decade = Math.pow(10, Math.floor(Math.log10(factor)));
        return decade
                * ROUND_FACTORS.stream()
                        .filter(round -> round * decade >= factor)
                        .findFirst()
                        .orElse(10.0);
    }
}
