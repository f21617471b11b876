package org.isopleth.analysis.convergence;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.edits.EditText;
import org.isopleth.edits.EditedRun;
import org.isopleth.samples.Provenance;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.SamplerKind;

/**
 * A summary of a run: what was loaded, and the warnings on it as a whole.
 *
 * @param rows left after burn-in and the cut on light rows
 * @param burnIn the one in force: a fraction if below 1, else rows
 * @param effectiveSamples for chains, the minimum over the sampled parameters for a mean; else by the weights alone
 * @param rMinus1Limit what R−1 is judged against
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
        Outcome outcome,
        GelmanRubin gelmanRubin,
        double rMinus1Limit,
        Provenance provenance,
        List<EditedRun.Outcome> steps,
        List<Warning> cautions) {

    public List<String> warnings() {
        return cautions.stream().map(Warning::text).toList();
    }

    /** Returns short phrases that say what was loaded. */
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

    /**
     * Returns one line, such as "base: MCMC, 4 chains, 20,000 rows, burn-in 30%, 3,400 effective samples, R−1 = 0.01";
     * and one for each edit.
     */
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
