package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.EnergyMixing;
import org.isopleth.diagnostics.GelmanRubin;

/** Says in words what the {@link Findings} on a run are. Causes come before the statistics that show their effects. */
record Reasons(AnalysisContext context, Findings findings) {

    String headline() {
        boolean passed = findings.converged();
        if (Outcome.of(findings, context.isChain()) == Outcome.SAMPLER_FAULT) {
            return "The sampler may have missed part of the posterior.";
        }
        if (!context.isChain()) {
            return passed ? "There are enough samples." : "These samples are not enough.";
        }
        if (context.samples().chains() == 1) {
            return passed ? "Converged, as far as one chain can show." : "The chain has not converged.";
        }
        String chains = context.chainsLeftOut().isEmpty()
                ? "The chains"
                : "The " + context.samples().chains() + " chains that are left";
        return chains + (passed ? " have converged." : " have not converged.");
    }

    /** Returns the main reason in brief. It names at most one parameter, so the findings need not list them all. */
    Optional<String> first() {
        return Stream.of(
                        causes(Optional.empty()).stream(),
                        findings.unsettled().stream()
                                .map(each -> each.hasBurnIn()
                                        ? "The first rows are unlike the rest, and shift the results."
                                        : each.name() + " drifts."),
                        Stream.of(findings).filter(Findings::meansDiffer).map(unused -> ofMeans()),
                        findings.unmixed().stream().map(unused -> ofMixing()),
                        findings.scarce().stream()
                                .map(each -> each.name() + " has only "
                                        + Numbers.count((long) each.effectiveSamples(), "effective sample")
                                        + ", and needs " + Numbers.exact(ChainScreen.ENOUGH_SAMPLES) + "."))
                .flatMap(Function.identity())
                .findFirst();
    }

    private List<String> causes(Optional<DivergenceSite> site) {
        List<String> reasons = new ArrayList<>();
        if (!findings.hasParameters()) {
            reasons.add("No parameter varies.");
        }
        findings.hamiltonian().ifPresent(tests -> reasons.addAll(ofSampler(tests, site)));
        findings.chains().standstill().ifPresent(reasons::add);
        List<SuspectChain> suspects = findings.chains().suspects();
        suspects.stream().limit(Phrases.NAMES_IN_A_SENTENCE).forEach(suspect -> reasons.add(suspect.words()));
        if (suspects.size() > Phrases.NAMES_IN_A_SENTENCE) {
            reasons.add("In all, " + Numbers.count(suspects.size(), "chain")
                    + " are stuck or somewhere else, for some or all of their rows.");
        }
        findings.chains().modes().ifPresent(reasons::add);
        GelmanRubin gelmanRubin = findings.gelmanRubin();
        if (gelmanRubin.suspect()) {
            reasons.add("R−1 is undefined: " + gelmanRubin.whyUndefined() + ".");
        }
        findings.heavyWeights().ifPresent(reasons::add);
        return reasons;
    }

    List<String> all(Optional<DivergenceSite> site) {
        List<String> reasons = new ArrayList<>(causes(site));
        if (findings.chains().standstill().isEmpty()) {
            reasons.addAll(ofStart());
        }
        if (findings.meansDiffer()) {
            reasons.add(ofMeans());
        }
        if (!findings.unmixed().isEmpty()) {
            reasons.add(ofMixing());
        }
        if (!findings.scarce().isEmpty()) {
            reasons.add("There are too few effective samples of "
                    + Phrases.listed(
                            findings.scarce(), each -> each.name() + " (" + (long) each.effectiveSamples() + ")")
                    + ". The bulk and the tails each need " + Numbers.exact(ChainScreen.ENOUGH_SAMPLES) + ".");
        }
        return List.copyOf(reasons);
    }

    private static List<String> ofSampler(HamiltonianTests tests, Optional<DivergenceSite> site) {
        List<String> reasons = new ArrayList<>();
        if (tests.divergences() > 0) {
            reasons.add(Phrases.count(tests.divergences()) + " of " + Numbers.count(tests.draws(), "draw")
                    + " ended in a divergence, which can bias the limits."
                    + site.map(found -> " " + found.inWords()).orElse(""));
        }
        List<HamiltonianTests.OfChain> low = tests.withLowBfmi();
        if (!low.isEmpty()) {
            reasons.add("The sampler moves too slowly between energies to reach the tails: E-BFMI is "
                    + Phrases.listed(
                            low, chain -> Numbers.brief(chain.energy().bfmi(), 2) + " in chain " + chain.number())
                    + ", and should be " + EnergyMixing.MIN_BFMI + " or more.");
        }
        return reasons;
    }

    private List<String> ofStart() {
        List<String> reasons = new ArrayList<>();
        for (boolean settles : List.of(true, false)) {
            List<Findings.Unsettled> some = findings.unsettled().stream()
                    .filter(each -> each.hasBurnIn() == settles)
                    .toList();
            // A chain that gets stuck or changes its mode also looks like a drift.
            if (!some.isEmpty() && (settles || findings.chains().passes())) {
                reasons.add(
                        settles
                                ? "The first rows are unlike the rest, and shift the results for "
                                        + Phrases.listed(some, each -> each.name() + " (" + inSd(each.shift()) + ")")
                                        + "."
                                : Phrases.listed(some, Findings.Unsettled::name)
                                        + (some.size() == 1 ? " drifts, and has" : " drift, and have")
                                        + " not settled by the end.");
            }
        }
        return reasons;
    }

    private String ofMeans() {
        return "The chains' means differ: R−1 is "
                + Numbers.brief(findings.gelmanRubin().rMinus1().orElseThrow(), 2) + ", and should be "
                + Numbers.brief(findings.rMinus1Limit(), 2) + " or less.";
    }

    private static String inSd(double shift) {
        return shift > 10 ? "over 10 sd" : Numbers.brief(shift, shift < 1 ? 1 : 2) + " sd";
    }

    private String ofMixing() {
        Findings.Unmixed worst = findings.unmixed().get(0);
        boolean usual = findings.unmixed().stream()
                .limit(Phrases.NAMES_IN_A_SENTENCE)
                .allMatch(each -> each.limit() == worst.limit());
        return (context.samples().chains() == 1 ? "Its two halves" : "The chains, or their halves,")
                + (worst.offset() == ChainScreen.Offset.WIDTH ? " disagree on the width of " : " disagree on ")
                + Phrases.listed(
                        findings.unmixed(),
                        each -> each.name() + " ("
                                + (Double.isFinite(each.rHat())
                                        ? "R-hat " + Phrases.rHat(each.rHat())
                                        : "no chain moves")
                                + ")")
                + ". " + (usual ? "R-hat" : "For " + worst.name() + ", R-hat") + " should be "
                + Numbers.brief(worst.limit(), 4) + " or less.";
    }
}
