package org.isopleth.report.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.isopleth.samples.Draws.map;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.LimitExplanation;
import org.isopleth.report.StatsReport;
import org.isopleth.report.TitledPosterior;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.Constraint;
import org.isopleth.summary.IntervalRule;
import org.isopleth.summary.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LimitTableTest {
    private static final double[] UNIT = Draws.noiseless(5001, Draws::gaussianQuantile);
    private static final double[] VALUES = map(UNIT, z -> 3 + z / 2);
    private static final List<Double> LEVELS = List.of(0.68, 0.95);
    private static final LimitTable.Extras SHIFTS = new LimitTable.Extras(false, OptionalInt.of(0), false);

    private static LimitTable table(LimitTable.Extras extras, Analysis first, Analysis second) {
        List<TitledPosterior> runs =
                List.of(new TitledPosterior("A & B", first), new TitledPosterior("$\\Lambda$CDM", second));
        return LimitTable.of(runs, List.of("x", "y_1", "z"), Map.of("x", "\\xi"), LEVELS, extras);
    }

    private static LimitTable fixedAndAbsent() {
        Parameter y = Parameter.named("y_1");
        return table(
                LimitTable.Extras.NONE,
                ToyRun.of(VALUES).with(y, Draws.filled(5001, -1)).analyse(),
                ToyRun.of(Draws.filled(5001, Double.NaN)).with(y, VALUES).analyse());
    }

    @Test
    void writesRunsSideBySideWithFixedAndAbsentParameters() {
        assertThat(TableFormat.LATEX.write(fixedAndAbsent())).isEqualTo("""
                % Limits: mean with 68\\% and 95\\% limits (GetDist's rule).
                \\begin{tabular}{lcccc}
                \\hline
                 & \\multicolumn{2}{c}{A \\& B} & \\multicolumn{2}{c}{$\\Lambda$CDM} \\\\
                Parameter & 68\\% limits & 95\\% limits & 68\\% limits & 95\\% limits \\\\
                \\hline
                \\noalign{\\vskip 3pt}
                $\\xi$ & $3.00\\pm 0.50$ & $3.00^{+0.98}_{-0.98}$ &  &  \\\\[3pt]
                $y_1$ & $-1\\,\\mathrm{(fixed)}$ & $-1\\,\\mathrm{(fixed)}$ & $3.00\\pm 0.50$ & $3.00^{+0.98}_{-0.98}$ \\\\[3pt]
                \\hline
                \\end{tabular}
                """);
        assertThat(TableFormat.CSV.write(fixedAndAbsent()).lines())
                .hasSize(7)
                .contains("A & B,y_1,$y_1$,paper,0.95,fixed,,,,,-1,,,,,,,,,,");
    }

    @Test
    void aMedianInPlaceOfTheMeanIsNamedInItsCellAndInTheCaption() {
        LimitTable table = table(
                SHIFTS,
                ToyRun.of(VALUES).analyse(),
                ToyRun.of(Draws.changed(VALUES, 1e9, 0)).analyse());
        List<LimitTable.Entry> entries = table.rows().get(0).entries();

        assertThat(entries.get(0).limits().get(0).text()).isEqualTo("3.00\\pm 0.50");
        assertThat(entries.get(1).limits().get(0).text()).isEqualTo("3.00\\pm 0.50\\;\\mathrm{(median)}");
        assertThat(table.caption()).contains("mean, or median where marked,", "Shift: the central value");
        assertThat(TableFormat.CSV.write(table)).contains(",mean\n", ",median\n");
    }

    @Test
    void aFixedTimeKeepsAllItsDigits() {
        Analysis fixed = ToyRun.of(Draws.filled(5001, 1126259462.4157), VALUES).analyse();

        assertThat(TableFormat.LATEX.write(
                        table(SHIFTS, fixed, ToyRun.of(VALUES).analyse())))
                .contains("$1126259462.4157\\,");
    }

    @ParameterizedTest
    @EnumSource
    void theTableTheJsonAndTheConstraintAgree(IntervalRule rule) throws IOException {
        double[] modes = Draws.of(2, 5000, random -> random.nextGaussian() + (random.nextDouble() < 0.6 ? 0 : 8));
        Analysis analysis = ToyRun.of(modes).analyse("interval=" + rule.id());
        Constraint constraint = analysis.summary("x").constraint();
        LimitTable table = LimitTable.of(
                List.of(new TitledPosterior("run", analysis)), List.of("x"), Map.of(), LEVELS, LimitTable.Extras.NONE);
        var bytes = new ByteArrayOutputStream();
        StatsReport.TYPE.jsonType().get().writeDocument(StatsReport.of(analysis, List.of()), bytes);
        JsonNode json = new ObjectMapper().readTree(bytes.toByteArray());
        Iterator<String> csv = TableFormat.CSV.write(table).lines().skip(1).iterator();

        assertThat(json.get("interval").asText()).isEqualTo(rule.id());
        assertThat(table.caption()).contains(rule.describe(LEVELS));
        for (int k = 0; k < LEVELS.size(); k++) {
            String latex = constraint.latex().get(k);
            Limit limit = constraint.limits().get(k);
            JsonNode inJson = json.at("/parameters/0/limits/" + k);
            assertThat(List.of(
                            inJson.get("latex").asText(),
                            LimitExplanation.of(analysis, "x", k).limit().text()))
                    .containsOnly(latex);
            assertThat(List.of(TableFormat.LATEX, TableFormat.DOCUMENT, TableFormat.MARKDOWN))
                    .allSatisfy(format -> assertThat(format.write(table)).contains(latex, rule.centre()));
            for (int index = 0; index < limit.pieces().size(); index++) {
                String[] cells = csv.next().split(",", -1);
                JsonNode piece = inJson.at("/pieces/" + index);
                assertThat(List.of(
                                new Limit.Piece(Double.parseDouble(cells[8]), Double.parseDouble(cells[9])),
                                new Limit.Piece(
                                        piece.get("lower").asDouble(),
                                        piece.get("upper").asDouble())))
                        .containsOnly(limit.pieces().get(index));
                assertThat(List.of(
                                Double.parseDouble(cells[10]),
                                json.at("/parameters/0/centre").asDouble()))
                        .containsOnly(constraint.centre());
                assertThat(List.of(cells[3], cells[6]))
                        .containsExactly(rule.id(), inJson.get("method").asText());
            }
        }
        assertThat(csv.hasNext()).isFalse();
    }

    @Test
    void aShiftIsInTheReferencesSd() {
        LimitTable table = table(
                SHIFTS,
                ToyRun.of(VALUES).analyse(),
                ToyRun.of(map(UNIT, z -> 2.25 + 4 * z)).analyse());

        assertThat(table.rows().get(0).entries())
                .extracting(entry -> entry.shift().text())
                .containsExactly("", "-1.50\\,\\sigma");
        assertThat(table.caption()).contains("the mean minus that of A & B");
    }

    @Test
    void thereIsNoShiftToOrFromAOneTailLimit() {
        Analysis twoTails = ToyRun.of(VALUES).analyse();
        Analysis oneTail = ToyRun.of(map(UNIT, Math::abs)).analyse("limits[x]=0 N");

        assertThat(List.of(table(SHIFTS, twoTails, oneTail), table(SHIFTS, oneTail, twoTails)))
                .extracting(
                        table -> table.rows().get(0).entries().get(1).shift().text())
                .containsOnly("");
    }

    @Test
    void aDocumentTurnsSidewaysToKeepRunsTogether() {
        TitledPosterior run = new TitledPosterior("run", ToyRun.of(VALUES).analyse());
        IntFunction<String> document = runs -> TableFormat.DOCUMENT.write(
                LimitTable.of(Collections.nCopies(runs, run), List.of("x"), Map.of(), LEVELS, SHIFTS));

        assertThat(document.apply(2)).contains("portrait").containsOnlyOnce("\\begin{tabular}");
        assertThat(document.apply(4)).contains("landscape").containsOnlyOnce("\\begin{tabular}");
    }

    @Test
    void aPeriodicShiftTakesTheShortWayRound() {
        String circle = "limits[x]=0 360 periodic";
        Analysis before =
                ToyRun.of(Draws.wrapped(map(UNIT, z -> 355 + 10 * z), 360)).analyse(circle);
        Analysis after =
                ToyRun.of(Draws.wrapped(map(UNIT, z -> 5 + 10 * z), 360)).analyse(circle);

        assertThat(table(SHIFTS, before, after)
                        .rows()
                        .get(0)
                        .entries()
                        .get(1)
                        .shift()
                        .text())
                .isEqualTo("+1.00\\,\\sigma");
    }

    @Test
    void saysWhichRunHasWhichRuleAndThatABestSampleIsNoMaximum() {
        LimitTable table = table(
                new LimitTable.Extras(true, OptionalInt.empty(), false),
                ToyRun.of(VALUES).minusLogPosterior(map(UNIT, z -> z * z / 2)).analyse(),
                ToyRun.of(VALUES).analyse("interval=shortest"));

        assertThat(table.rows().get(0).entries())
                .extracting(entry -> entry.bestFit().text())
                .containsExactly("3.00", "");
        assertThat(table.caption()).contains("for A & B, mean", "for ΛCDM, mode", "not the true maximum", "not known");
        assertThat(TableFormat.LATEX.write(table))
                .contains("Best sample & 68\\% limits & 95\\% limits & 68\\% shortest");
        assertThat(TableFormat.CSV.write(table)).contains(",best-sample,");
    }

    @Test
    void warningsNameTheirRun() {
        LimitTable table = table(
                SHIFTS,
                ToyRun.of(VALUES).analyse(),
                ToyRun.of(map(UNIT, Math::abs)).analyse());

        assertThat(table.warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.heading().equals("x in ΛCDM"));
    }

    @Test
    void refusesLevelsThatARunLacks() {
        Analysis other = ToyRun.of(VALUES).analyse("contours=0.95 0.68");

        assertThatIllegalArgumentException().isThrownBy(() -> table(SHIFTS, other, other));
    }

    @Test
    void usersTextIsInertInMarkdownAndCsv() {
        Analysis analysis = ToyRun.of(VALUES).analyse();
        for (String text : List.of("a|b\\|c\nd", "<script>", "[a](http://b.c) www.d.e @f", "$|a|<\\|b\\|$", "=1+1")) {
            List<TitledPosterior> runs =
                    List.of(new TitledPosterior(text, analysis), new TitledPosterior("other", analysis));
            LimitTable table = LimitTable.of(runs, List.of("x"), Map.of("x", text), LEVELS, SHIFTS);
            String markdown = TableFormat.MARKDOWN.write(table).replace("<br>", "");

            assertThat(markdown.lines().limit(3).map(line -> line.replaceAll("[^|]", "")))
                    .containsOnly("|||||||");
            assertThat(markdown).doesNotContain("<", "://", "www.", "@f", "[a]");
            assertThat(TableFormat.CSV.write(table)).doesNotContain("\n=", ",=");
        }
    }
}
