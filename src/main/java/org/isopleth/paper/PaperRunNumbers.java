package org.isopleth.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.revision.PrintedLimits;
import org.isopleth.samples.NamePatterns;
import org.isopleth.samples.Parameter;

/**
 * Finds the numbers and the verdict of one run of a paper.
 *
 * @param recorded the fingerprint that the paper's file gives for it, or an empty text
 */
record PaperRunNumbers(String name, Posterior run, String recorded) {
    /**
     * Returns the numbers.
     *
     * @param wanted names and patterns of parameters; empty for all
     * @param room how many more parameters the paper has room for
     */
    BuildRecord.RunNumbers find(String inputs, Set<String> wanted, int room) {
        List<String> all = run.withLimits().stream().map(Parameter::name).toList();
        List<String> names = all.stream()
                .filter(each ->
                        wanted.isEmpty() || wanted.stream().anyMatch(pattern -> NamePatterns.matches(pattern, each)))
                .toList();
        if (names.size() > room) {
            throw new BadInputException(
                    "With it, the runs have over " + Numbers.count(NumberMacros.MAX_NUMBERS, "parameter")
                            + " in all, which is more than LaTeX holds. List those that the text needs, as in \"numbers\": [\"H0\", \"omega*\"].");
        }
        List<PrintedLimits> limits = PrintedLimits.of(run, names);
        Optional<RunOverview> overview = run.sampled().map(Analysis::overview);
        List<String> warnings = new ArrayList<>();
        overview.ifPresent(known -> known.cautions().forEach(caution -> warnings.add(textOf(caution))));
        if (!recorded.isEmpty() && !recorded.equals(run.fingerprint())) {
            warnings.add("Its samples are not those that the paper's file was made from. If they are meant to be new,"
                    + " delete its fingerprint there.");
        }
        return new BuildRecord.RunNumbers(
                name,
                inputs,
                run.fingerprint(),
                overview.map(RunOverview::chains).orElse(0),
                overview.map(known -> known.outcome().passes()).orElse(true),
                overview.map(known -> known.outcome().inWords()).orElse(""),
                overview.map(known -> String.join(", ", known.facts())).orElse(""),
                limits,
                warnings,
                names.stream()
                        .filter(run::varies)
                        .flatMap(each -> run.summary(each).warnings().stream()
                                .filter(warning -> !warning.isRepair())
                                .map(warning -> new BuildRecord.Note(each, warning.message() + remedyOf(warning))))
                        .toList());
    }

    /** Returns a warning with any remedy as a paper takes it. */
    static String textOf(Warning warning) {
        return warning.inWords() + remedyOf(warning);
    }

    private static String remedyOf(Warning warning) {
        return warning.remedy()
                .map(offer -> " " + offer.action() + " with the run's setting \"" + offer.setting() + "\": \""
                        + offer.value() + "\".")
                .orElse("");
    }
}
