package org.isopleth.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.HamiltonianTests;
import org.isopleth.analysis.convergence.ParameterConvergence;
import org.isopleth.analysis.convergence.Phrases;
import org.isopleth.analysis.convergence.Remedy;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.core.Numbers;
import org.isopleth.diagnostics.ChainScreen;
import org.isopleth.diagnostics.GelmanRubin;
import org.isopleth.diagnostics.RankTests;
import org.isopleth.diagnostics.WeightSpread;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.SamplerKind;

/** Writes the convergence tests for a person, in parts that both a terminal and a page show. */
public record ConvergenceText(ConvergenceReport report) {
    private static final int MAX_EIGENVALUES = 8;

    /**
     * A cell of a table.
     *
     * @param fails whether the figure is past its threshold
     */
    public record Cell(String text, boolean fails) {
        static Cell of(String text) {
            return new Cell(text, false);
        }
    }

    /** A table in which the first cell of each row is its name. */
    public record Table(List<String> header, List<List<Cell>> rows) {}

    /** Returns notes on how the tests treated the weights, the chains and any periodic parameters, and on what they cannot show. */
    static List<String> notes(Analysis analysis) {
        if (!analysis.isChain()) {
            return List.of(
                    analysis.samples().sampler() == SamplerKind.NESTED
                            ? "Nested samples are not a chain, so R-hat and correlation tests do not apply. The weights"
                                    + " cannot show a mode that the sampler missed: compare two runs for that."
                            : "The samples are independent, so only their weights are tested.");
        }
        List<String> notes = new ArrayList<>();
        List<Integer> leftOut = analysis.chainsLeftOut();
        if (!leftOut.isEmpty()) {
            notes.add("Left out, by the burn-in or an edit: " + (leftOut.size() == 1 ? "chain " : "chains ")
                    + leftOut.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
        List<String> periodic = analysis.parameters().stream()
                .filter(Parameter::periodic)
                .map(Parameter::name)
                .toList();
        if (!periodic.isEmpty()) {
            notes.add(
                    "Periodic parameters are tested as they are in the file, so for a peak across the bounds the MCSE is not that of its centre: "
                            + String.join(", ", periodic) + ".");
        }
        double[] weights = analysis.samples().weights();
        if (!analysis.stepWeight().whole()) {
            notes.add("The weights are not whole numbers, so each row counts for a time in proportion to its weight."
                    + " Raftery-Lewis needs whole steps, and is left out.");
        } else if (Arrays.stream(weights).anyMatch(weight -> weight != weights[0])) {
            notes.add("The weights count as repeated steps.");
        }
        IntSummaryStatistics lengths =
                Arrays.stream(analysis.samples().chainLengths()).summaryStatistics();
        if (lengths.getCount() == 1) {
            notes.add("With one chain there is no R−1, and R-hat compares its two halves. A mode that it never reached"
                    + " cannot be seen: several chains from different starts are a much better test.");
        } else if (lengths.getMax() > 1.1 * lengths.getMin()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The chains have from %,d to %,d rows. None is shortened: in R-hat and ESS each counts in"
                            + " proportion to its length.",
                    lengths.getMin(),
                    lengths.getMax()));
        }
        analysis.convergence().hamiltonian().stream()
                .filter(tests -> tests.treeDepthHits().orElse(0) > 0)
                .forEach(tests -> notes.add(Numbers.count(tests.treeDepthHits().orElseThrow(), "draw")
                        + " reached the greatest tree depth, "
                        + tests.maxDepth().orElseThrow()
                        + ". That costs time, but does not bias the limits."));
        return List.copyOf(notes);
    }

    private boolean isChain() {
        return report.overview().sampler() == SamplerKind.MCMC;
    }

    /** Returns the worst figures of a run that has passed, and why any that is past its usual threshold passes. */
    public Optional<String> margins() {
        double minEffectiveSamples = report.parameters().stream()
                .mapToDouble(ParameterConvergence::minEffectiveSamples)
                .min()
                .orElse(0);
        double rHat = report.parameters().stream()
                .mapToDouble(each -> each.ranks().rHat())
                .filter(value -> !Double.isNaN(value))
                .max()
                .orElse(0);
        List<String> unusual = new ArrayList<>();
        if (rHat > ChainScreen.USUAL_R_HAT) {
            unusual.add("an R-hat above " + ChainScreen.USUAL_R_HAT);
        }
        if (report.overview().gelmanRubin().rMinus1().orElse(0) > GelmanRubin.CONVERGED) {
            unusual.add("an R−1 above " + GelmanRubin.CONVERGED);
        }
        if (minEffectiveSamples < ChainScreen.ENOUGH_SAMPLES - 1e-6) {
            unusual.add("an ESS below " + count(ChainScreen.ENOUGH_SAMPLES));
        }
        String byChance = unusual.isEmpty()
                ? ""
                : " With " + Numbers.count(report.parameters().size(), "parameter") + " and "
                        + Numbers.count(report.overview().chains(), "chain") + " of this length, chance alone gives "
                        + String.join(", and ", unusual) + ".";
        return Optional.of("Every parameter has at least " + count(minEffectiveSamples)
                        + " effective samples in its bulk and its tails"
                        + (isChain()
                                ? ", and no R-hat is above " + Phrases.rHat(Math.ceil(1000 * rHat) / 1000) + "."
                                : ".")
                        + byChance)
                .filter(unused -> report.verdict().converged());
    }

    /** Returns the figures for the run as a whole. */
    public List<NamedValue> facts() {
        List<NamedValue> facts = new ArrayList<>();
        GelmanRubin test = report.overview().gelmanRubin();
        if (test.rMinus1().isPresent()) {
            List<Double> all = test.eigenvalues();
            // With m chains, all but m − 1 of them are zero.
            int shown = Math.min(
                    Math.min(all.size(), MAX_EIGENVALUES), report.overview().chains() - 1);
            facts.add(new NamedValue("Gelman-Rubin R−1", figure(test.rMinus1().getAsDouble(), 2)));
            double limit = report.overview().rMinus1Limit();
            facts.add(new NamedValue(
                    "Limit for this run", Double.isFinite(limit) ? figure(limit, 2) : "none: too many parameters"));
            facts.add(new NamedValue(
                    "Largest eigenvalues",
                    IntStream.rangeClosed(1, shown)
                            .mapToObj(place -> figure(all.get(all.size() - place), 2))
                            .collect(Collectors.joining(", "))));
        } else if (isChain()) {
            facts.add(new NamedValue("Gelman-Rubin R−1", "undefined: " + test.whyUndefined()));
        }
        report.hamiltonian().ifPresent(tests -> facts.addAll(factsOf(tests)));
        WeightSpread weights = report.weights();
        boolean repeats = isChain() && report.repeats();
        if (!repeats && weights.effectiveSamples() < weights.rows() * (1 - 1e-9)) {
            facts.add(new NamedValue(
                    "Effective rows, by weight",
                    count(Math.rint(weights.effectiveSamples())) + " of " + count(weights.rows())));
            facts.add(new NamedValue("Half of the weight is in", Numbers.count(weights.rowsForHalf(), "row")));
            facts.add(new NamedValue("The heaviest row has", Numbers.percent(weights.heaviestShare(), 2)));
        }
        if (!Double.isNaN(report.paretoK())) {
            facts.add(new NamedValue("Pareto k of the weights", String.format(Locale.ROOT, "%.2f", report.paretoK())));
        }
        report.overview()
                .provenance()
                .evidence()
                .ifPresent(found -> facts.add(new NamedValue("Evidence", found.inWords())));
        return facts;
    }

    private static List<NamedValue> factsOf(HamiltonianTests tests) {
        List<NamedValue> facts = new ArrayList<>(
                List.of(new NamedValue("Divergences", count(tests.divergences()) + " of " + count(tests.draws()))));
        List<Double> bfmi = tests.bfmi();
        DoubleSummaryStatistics range = bfmi.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (!bfmi.isEmpty()) {
            facts.add(new NamedValue(
                    "E-BFMI",
                    bfmi.size() > MAX_EIGENVALUES
                            ? figure(range.getMin(), 2) + " to " + figure(range.getMax(), 2)
                            : bfmi.stream().map(value -> figure(value, 2)).collect(Collectors.joining(", "))));
        }
        tests.treeDepthHits().ifPresent(hits -> facts.add(new NamedValue("At the greatest tree depth", count(hits))));
        return facts;
    }

    /** Returns a table with a row for each parameter, in the report's order. */
    public Table parameters() {
        List<String> header = isChain()
                ? List.of(
                        "Parameter",
                        "R-hat",
                        "Its limit",
                        "Bulk ESS",
                        "Tail ESS",
                        "MCSE of mean",
                        "Length (weight)",
                        "Length (rows)",
                        "Mean/variance",
                        "Split 2, 3, 4")
                : List.of("Parameter", "Bulk ESS", "Tail ESS", "MCSE of mean");
        return new Table(header, report.parameters().stream().map(this::row).toList());
    }

    private List<Cell> row(ParameterConvergence parameter) {
        RankTests ranks = parameter.ranks();
        boolean few = report.verdict().fewSamples().contains(parameter.name());
        List<Cell> cells = new ArrayList<>(List.of(
                Cell.of(parameter.name()),
                new Cell(count(ranks.essBulk()), few && ranks.essBulk() < ChainScreen.ENOUGH_SAMPLES),
                new Cell(count(ranks.essTail()), few && ranks.essTail() < ChainScreen.ENOUGH_SAMPLES),
                Cell.of(figure(ranks.mcseMean(), 2))));
        if (isChain()) {
            String over = parameter.correlation().resolved() ? "" : "> ";
            cells.addAll(
                    1,
                    List.of(
                            new Cell(
                                    Phrases.rHat(ranks.rHat()),
                                    report.verdict().highRHat().contains(parameter.name())),
                            Cell.of(Phrases.rHat(parameter.rHatLimit()))));
            cells.addAll(List.of(
                    Cell.of(over + figure(parameter.lengthInWeights(), 3)),
                    Cell.of(over + figure(parameter.correlation().inRows(), 3)),
                    Cell.of(figure(parameter.meanVariance(), 2)),
                    Cell.of(parameter.splitTests().stream()
                            .map(test -> String.format(Locale.ROOT, "%.2f", Math.max(test.upper(), test.lower())))
                            .collect(Collectors.joining(", ")))));
        }
        return cells;
    }

    /** Returns the text that explains the columns of {@link #parameters}. */
    public String columnHelp() {
        String sizes =
                "ESS: the number of independent samples that would be as precise for the centre (bulk), and for the 5% and"
                        + " 95% quantiles (tail). MCSE: the sampling error.";
        return !isChain()
                ? sizes
                : "R-hat: rank-normalised and split. Its limit: the largest value that converged chains of this"
                        + " number and length would give. "
                        + sizes + " Length: the correlation length. Mean/variance: the"
                        + " scatter of the chain means, in sd. Split: how far the limits move between equal parts of the"
                        + " run, in sd.";
    }

    /** Returns the Raftery-Lewis table, with a row for each chain to which the test applies. */
    public Table chains() {
        return new Table(
                List.of("Chain", "Markov thinning", "Independence thinning", "Burn-in (steps)"),
                report.chains().stream()
                        .map(each -> LongStream.of(
                                        each.chain(),
                                        each.test().markovThin(),
                                        each.test().independenceThin(),
                                        each.test().burnIn())
                                .mapToObj(number -> Cell.of(Long.toString(number)))
                                .toList())
                        .toList());
    }

    String whole() {
        Verdict verdict = report.verdict();
        List<String> lines = new ArrayList<>(List.of(verdict.headline()));
        verdict.reasons().forEach(reason -> lines.add("  - " + reason));
        margins().ifPresent(lines::add);
        verdict.advice().stream().limit(1).forEach(lines::add);
        verdict.remedy().ifPresent(remedy -> lines.add("  To do so:" + asArguments(remedy)));
        verdict.advice().stream().skip(1).forEach(lines::add);
        lines.addAll(List.of("", report.overview().inWords()));
        lines.addAll(report.notes());
        TextTable facts = new TextTable();
        facts().forEach(fact -> facts.add(List.of(fact.name(), fact.value())));
        lines.addAll(List.of("", facts + (facts().isEmpty() ? "" : "\n") + written(parameters()), columnHelp()));
        if (!report.chains().isEmpty()) {
            lines.addAll(List.of("", "Raftery-Lewis", written(chains()).stripTrailing()));
        }
        return String.join("\n", lines) + "\n";
    }

    private static String asArguments(Remedy remedy) {
        return (remedy.leftOut().isEmpty()
                        ? ""
                        : " --edit '" + EditText.of(Edit.ofDroppedChains(remedy.leftOut())) + "'")
                + (remedy.burnIn().isEmpty()
                        ? ""
                        : " --set ignore_rows=" + Numbers.exact(remedy.burnIn().orElseThrow()));
    }

    private static String written(Table table) {
        TextTable text = new TextTable();
        text.add(table.header());
        table.rows()
                .forEach(row -> text.add(row.stream()
                        .map(cell -> cell.text() + (cell.fails() ? " !" : ""))
                        .toList()));
        return text.toString();
    }

    private static String figure(double value, int figures) {
        return Double.isNaN(value) ? "-" : Double.isInfinite(value) ? "∞" : Numbers.brief(value, figures);
    }

    private static String count(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%,.0f", Math.floor(value + 1e-6)) : "-";
    }
}
