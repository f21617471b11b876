package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.Settling;

/**
 * The tests that a run fails. Every statement on whether it has converged comes from these. Each list has the worst
 * parameter first.
 *
 * @param rMinus1Limit what R−1 is judged against
 * @param unmixed the parameters whose R-hat is above its limit
 * @param scarce those with too few effective samples
 * @param unsettled those whose results are shifted by the first rows
 * @param shortfall roughly how many times as long the run must be, by the quick tests alone
 * @param worst the parameters that do worst in the quick tests
 */
record Findings(
        boolean hasParameters,
        ChainComparison chains,
        Optional<HamiltonianTests> hamiltonian,
        GelmanRubin gelmanRubin,
        double rMinus1Limit,
        List<Unmixed> unmixed,
        List<Scarce> scarce,
        List<Unsettled> unsettled,
        Optional<String> heavyWeights,
        double shortfall,
        List<String> worst) {

    record Unmixed(String name, double rHat, double limit, ChainScreen.Offset offset) {}

    record Scarce(String name, double effectiveSamples) {}

    /**
     * A parameter whose first rows are unlike the rest.
     *
     * @param shift how far its results move when they are cut, in sd
     */
    record Unsettled(String name, Settling settling, double shift) {
        /** Returns whether a burn-in would remove some of the shift. */
        boolean hasBurnIn() {
            return settling.fraction() > 0;
        }
    }

    Findings with(ChainComparison revised) {
        return new Findings(
                hasParameters,
                revised,
                hamiltonian,
                gelmanRubin,
                rMinus1Limit,
                unmixed,
                scarce,
                unsettled,
                heavyWeights,
                shortfall,
                worst);
    }

    /** Returns the findings with only the uneven starts and drifts of these parameters. */
    Findings unsettledOnlyIn(List<String> names) {
        List<Unsettled> some =
                unsettled.stream().filter(each -> names.contains(each.name())).toList();
        return new Findings(
                hasParameters,
                chains,
                hamiltonian,
                gelmanRubin,
                rMinus1Limit,
                unmixed,
                scarce,
                some,
                heavyWeights,
                shortfall,
                worst);
    }

    /** An R−1 that is printed as its limit passes. */
    boolean meansDiffer() {
        double rMinus1 = gelmanRubin.rMinus1().orElse(0);
        return rMinus1 > rMinus1Limit && !Numbers.brief(rMinus1, 2).equals(Numbers.brief(rMinus1Limit, 2));
    }

    boolean samplerFails() {
        return hamiltonian.filter(tests -> !tests.passes()).isPresent();
    }

    boolean converged() {
        return hasParameters
                && chains.passes()
                && !samplerFails()
                && !gelmanRubin.suspect()
                && !meansDiffer()
                && unmixed.isEmpty()
                && scarce.isEmpty()
                && unsettled.isEmpty()
                && heavyWeights.isEmpty();
    }

    /** Returns the parameters that are at fault, the worst first. */
    List<String> atFault() {
        return Stream.of(
                        chains.suspects().stream().map(SuspectChain::parameter),
                        unmixed.stream().map(Unmixed::name),
                        unsettled.stream().map(Unsettled::name),
                        scarce.stream().map(Scarce::name))
                .flatMap(names -> names)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }
}
