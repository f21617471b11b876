package org.isopleth.analysis.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.context.AnalysisContext;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.InitialTransient;
import org.isopleth.diagnostics.OutlierChain;
import org.isopleth.samples.RowSelection;

/** Compares a run's convergence statistics with their thresholds, and writes the {@link Verdict}. */
final class ConvergenceAssessor {
    private static final int NAMES_IN_A_SENTENCE = 4;
    private static final List<Double> ROUND_FACTORS = List.of(1.5, 2.0, 3.0, 5.0, 7.0, 10.0);
    /** A run that is made just long enough would fail again half of the time. */
    private static final double MARGIN = 1.2;
    /** With fewer effective samples, the statistics are themselves too optimistic. */
    private static final double MEASURABLE_SAMPLES = 50;

    private static final double SHORT_CHAIN = 0.1;

    private final AnalysisContext context;
    private final GelmanRubin gelmanRubin;
    private final Optional<String> heavyWeightsWarning;
    private final List<ParameterConvergence> parameters;
    private final List<String> reasons = new ArrayList<>();
    private final List<String> advice = new ArrayList<>();
    private final Set<String> atFault = new LinkedHashSet<>();
    private double factor = 1;
    private boolean longerRunHelps = true;
    private boolean unmeasured;

    ConvergenceAssessor(
            AnalysisContext context,
            GelmanRubin gelmanRubin,
            Optional<String> heavyWeightsWarning,
            List<ParameterConvergence> parameters) {
        this.gelmanRubin = gelmanRubin;
        this.heavyWeightsWarning = heavyWeightsWarning;
        this.context = context;
        this.parameters = parameters;
    }

    Verdict verdict() {
        boolean moving = checkMovement();
        List<SuspectChain> suspects = moving ? SuspectChain.among(context) : List.of();
        suspects.stream().limit(NAMES_IN_A_SENTENCE).forEach(suspect -> reasons.add(suspect.inWords()));
        if (suspects.size() > NAMES_IN_A_SENTENCE) {
            reasons.add("In all, " + suspects.size() + " chains are stuck or somewhere else.");
        }
        suspects.forEach(suspect -> atFault.add(suspect.parameter()));
        if (parameters.isEmpty()) {
            reasons.add("No parameter varies.");
            longerRunHelps = false;
        }
        checkAgreement();
        if (context.isChain()) {
            checkMixing();
        }
        checkSize();
        checkWeights();
        OptionalDouble burnIn = moving ? BurnInSuggestion.of(context) : OptionalDouble.empty();
        double longer =
                reasons.isEmpty() || !longerRunHelps || !suspects.isEmpty() ? Double.NaN : rounded(MARGIN * factor);
        advise(suspects, burnIn, longer);
        return new Verdict(
                headline(), List.copyOf(reasons), List.copyOf(advice), List.copyOf(atFault), suspects, longer, burnIn);
    }

    private String headline() {
        if (!context.isChain()) {
            return reasons.isEmpty() ? "There are enough samples." : "These samples are not enough.";
        }
        if (context.samples().chains() == 1) {
            return reasons.isEmpty() ? "Converged, as far as one chain can show." : "The chain has not converged.";
        }
        String chains = context.chainsLeftOut().isEmpty()
                ? "The chains"
                : "The " + context.samples().chains() + " chains that are left";
        return chains + (reasons.isEmpty() ? " have converged." : " have not converged.");
    }

    /** Returns false if most chains have stopped moving, so that no single chain is an outlier. */
    private boolean checkMovement() {
        int[] starts = context.samples().chainStarts();
        List<String> names = context.sampledInEveryRow();
        long stopped = IntStream.range(1, starts.length)
                .filter(chain -> names.stream()
                        .allMatch(name -> OutlierChain.isStuck(context.column(name), starts[chain - 1], starts[chain])))
                .count();
        if (!context.isChain()
                || names.isEmpty()
                || stopped <= context.samples().chains() / 2) {
            return true;
        }
        reasons.add(
                starts.length == 2
                        ? "The chain stands still throughout its second half."
                        : stopped + " of the " + context.samples().chains()
                                + " chains stand still throughout their second halves.");
        advice.add("The sampler has stopped accepting steps. Mend that before running it again.");
        longerRunHelps = false;
        return false;
    }

    private void checkAgreement() {

        double rMinus1 = gelmanRubin.rMinus1().orElse(0);
        if (gelmanRubin.suspect()) {
            reasons.add("R−1 is undefined: " + gelmanRubin.whyUndefined() + ".");
            advice.add("Check that no file is a copy, and that each chain had a seed of its own and could move.");
            longerRunHelps = false;
        } else if (rMinus1 > GelmanRubin.CONVERGED) {
            reasons.add("The chains' means differ: R−1 is " + Numbers.brief(rMinus1, 2) + ", and should be "
                    + GelmanRubin.CONVERGED + " or less.");
            factor = Math.max(factor, rMinus1 / GelmanRubin.CONVERGED);
            int[] lengths = context.samples().chainLengths();
            int longest = Arrays.stream(lengths).max().orElseThrow();
            IntStream.range(0, lengths.length)
                    .filter(chain -> lengths[chain] < SHORT_CHAIN * longest)
                    .limit(NAMES_IN_A_SENTENCE)
                    .forEach(chain ->
                            advice.add("Chain " + context.chains().get(chain).number() + " has only "
                                    + Numbers.count(lengths[chain], "row")
                                    + ", yet counts in R−1 as much as the others. Try leaving it out."));
        }
    }

    private void checkMixing() {
        ToDoubleFunction<ParameterConvergence> rHat = each -> each.ranks().rHat();
        List<ParameterConvergence> unmixed = failing(each -> rHat.applyAsDouble(each) > Verdict.MAX_R_HAT, rHat);
        if (!unmixed.isEmpty()) {
            reasons.add((context.samples().chains() == 1 ? "Its two halves" : "The chains, or their halves,")
                    + " disagree on " + listed(unmixed, each -> rHatInWords(rHat.applyAsDouble(each)))
                    + ". R-hat should be " + Verdict.MAX_R_HAT + " or less.");
            // R̂² − 1 falls as one over the length.
            double worst = Math.min(1e3, rHat.applyAsDouble(unmixed.get(0)));
            factor = Math.max(factor, (worst * worst - 1) / (Verdict.MAX_R_HAT * Verdict.MAX_R_HAT - 1));
        }
        List<ParameterConvergence> tooShort = failing(
                each -> !each.correlation().resolved() || Double.isNaN(rHat.applyAsDouble(each)),
                each -> each.correlation().inRows());
        if (!tooShort.isEmpty()) {
            reasons.add(
                    "The run is too short to measure the correlation length of " + listed(tooShort, each -> "") + ".");
            factor = Math.max(factor, 3);
            unmeasured = true;
        }
    }

    private static String rHatInWords(double rHat) {
        return Double.isFinite(rHat) ? String.format(Locale.ROOT, "R-hat %.3f", rHat) : "no chain moves";
    }

    private void checkSize() {
        List<ParameterConvergence> few = failing(
                each -> each.minEffectiveSamples() < Verdict.MIN_EFFECTIVE_SAMPLES,
                each -> -each.minEffectiveSamples());
        if (!few.isEmpty()) {
            reasons.add("There are too few effective samples of "
                    + listed(few, each -> Long.toString((long) each.minEffectiveSamples()))
                    + ". The bulk and the tails each need " + Numbers.exact(Verdict.MIN_EFFECTIVE_SAMPLES) + ".");
            double minEffective = few.get(0).minEffectiveSamples();
            factor = Math.max(factor, Verdict.MIN_EFFECTIVE_SAMPLES / Math.max(1, minEffective));
            unmeasured |= minEffective < MEASURABLE_SAMPLES;
        }
    }

    private void checkWeights() {
        heavyWeightsWarning.ifPresent(reason -> {
            reasons.add(reason);
            advice.add("More of the same samples would help little. Sample the reweighted posterior itself.");
            longerRunHelps = false;
        });
    }

    private void advise(List<SuspectChain> suspects, OptionalDouble burnIn, double longer) {
        burnIn.ifPresent(fraction -> advice.add((reasons.isEmpty() ? "Still, the" : "The")
                + " first rows are unlike the rest. Cut a burn-in of " + RowSelection.describe(fraction)
                + (fraction >= InitialTransient.MAX_FRACTION ? ", though the chains may be drifting still." : ".")));
        if (!suspects.isEmpty()) {
            advice.add("Look at the traces. If " + (suspects.size() == 1 ? "that chain is" : "those chains are")
                    + " at fault, leave " + (suspects.size() == 1 ? "it" : "them") + " out and test the rest again.");
        }
        if (!Double.isNaN(longer)) {
            String amount = (unmeasured ? "at least " : "about ") + Numbers.exact(longer) + " times as ";
            advice.add((burnIn.isPresent() ? "If that is not enough, " : "To converge, ")
                    + switch (context.samples().sampler()) {
                        case MCMC -> "run " + amount + "long.";
                        case NESTED -> "run again with " + amount + "many live points.";
                        case UNCORRELATED -> "draw " + amount + "many samples.";
                    });
        }
    }

    /** Returns the parameters that fail a test, the worst first, and records them as at fault. */
    private List<ParameterConvergence> failing(
            Predicate<ParameterConvergence> fails, ToDoubleFunction<ParameterConvergence> badness) {
        List<ParameterConvergence> failing = parameters.stream()
                .filter(fails)
                .sorted(Comparator.comparingDouble(badness).reversed())
                .toList();
        failing.forEach(each -> atFault.add(each.name()));
        return failing;
    }

    private static String listed(List<ParameterConvergence> all, Function<ParameterConvergence, String> figure) {
        List<String> words = new ArrayList<>();
        for (ParameterConvergence each : all.subList(0, Math.min(all.size(), NAMES_IN_A_SENTENCE))) {
            String text = figure.apply(each);
            words.add(each.name() + (text.isEmpty() ? "" : " (" + text + ")"));
        }
        if (all.size() > words.size()) {
            words.add((all.size() - words.size()) + " more");
        }
        String last = words.remove(words.size() - 1);
        return words.isEmpty() ? last : String.join(", ", words) + " and " + last;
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
