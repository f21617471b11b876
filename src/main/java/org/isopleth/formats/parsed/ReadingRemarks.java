package org.isopleth.formats.parsed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isopleth.core.Numbers;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Hint;
import org.isopleth.samples.Objection;
import org.isopleth.samples.PointwiseColumns;
import org.isopleth.samples.SamplerKind;

/** What a reading has to tell the user, apart from its warnings. Readers and the steps after them add to it. */
final class ReadingRemarks {
    private static final Pattern WORKING_FILE =
            Pattern.compile("(?s).*(_dead\\.txt|phys_live(-birth)?\\.txt|(live|IS)\\.points|[-_]ev\\.dat)");

    final List<String> notes = new ArrayList<>();
    final List<String> revisions = new ArrayList<>();
    final List<Hint> hints = new ArrayList<>();
    private Optional<String> whyNoPosterior = Optional.empty();
    private Optional<Objection> question = Optional.empty();

    /** Adds a note on something that the first release read differently. */
    void noteRevision(String fact) {
        notes.add(fact);
        revisions.add(fact);
    }

    void noteBookkeeping(List<ParsedColumn> columns) {
        List<String> names = columns.stream()
                .filter(column -> column.parameter().bookkeeping() && !PointwiseColumns.isFromGroup(column.parameter()))
                .map(ParsedColumn::name)
                .toList();
        if (!names.isEmpty()) {
            noteRevision(
                    "These columns are the sampler's bookkeeping. They are not listed as parameters, but can be plotted by name: "
                            + ReaderMessages.quoteAll(names) + ".");
        }
    }

    /** Offers a column as the weights if its name suggests that, and there are no others. */
    void hintAtWeights(String source, List<ParsedColumn> columns, ReadingCorrections corrections) {
        if (columns.stream().anyMatch(column -> column.role().isWeight())) {
            return;
        }
        for (ParsedColumn column : columns) {
            boolean areLogs = ColumnNames.mayBeLogWeights(column.name());
            if (column.role() == ColumnRole.PARAMETER
                    && corrections.roleOf(column.name()).isEmpty()
                    && (areLogs
                            || (ColumnNames.mayBeWeights(column.name())
                                    && Arrays.stream(column.values()).allMatch(WeightRules::isValid)))) {
                hints.add(new Hint(
                        source + ": the column " + ReaderMessages.quote(column.name())
                                + " was taken as a parameter. If it holds " + (areLogs ? "the logarithms of " : "")
                                + "weights, every result is wrong without them.",
                        "Use it as the " + (areLogs ? "log-weight" : "weight"),
                        ReadingCorrections.columnKey(column.name()),
                        (areLogs ? ColumnRole.LOG_WEIGHT : ColumnRole.WEIGHT).id()));
            }
        }
    }

    void hintAtCooling(double temperature) {
        if (temperature != 1) {
            String value = Numbers.exact(temperature);
            hints.add(
                    0,
                    new Hint(
                            "The chains were run at temperature " + value
                                    + ", so they sample the posterior to the power 1/" + value
                                    + ". Until they are cooled, the limits are not those of the posterior.",
                            "Cool to temperature 1",
                            "cool",
                            value));
        }
    }

    /** Objects to a file that a nested sampler only works with, which has come without the files that explain it. */
    void objectToWorkingFile(InputFile file) {
        if (WORKING_FILE.matcher(file.plainName()).matches()) {
            noPosterior(file.name()
                    + " is named as a nested sampler's file of dead or live points, which are not a sample of the"
                    + " posterior"
                    + " on their own. Add the other files of the run.");
        }
    }

    void noPosterior(String reason) {
        whyNoPosterior = whyNoPosterior.or(() -> Optional.of(reason));
    }

    void ask(Objection asked) {
        question = Optional.of(asked);
    }

    /** Returns what the user must answer. That the rows are no posterior sample is only a warning once the user has named their kind. */
    Optional<Objection> objection(ReadingCorrections corrections, List<String> warnings) {
        if (corrections.sampler().isPresent()) {
            whyNoPosterior.ifPresent(warnings::add);
            return question;
        }
        var anyway = new Objection.Answer(
                "To look at these rows anyway",
                "Open it anyway, as independent samples",
                ReadingCorrections.SAMPLER,
                SamplerKind.UNCORRELATED.id());
        var asChain = new Objection.Answer(
                "If they are a Markov chain",
                "Open it as a Markov chain, to test its convergence",
                ReadingCorrections.SAMPLER,
                SamplerKind.MCMC.id());
        return question.or(() -> whyNoPosterior.map(reason -> new Objection(reason, List.of(anyway, asChain))));
    }
}
