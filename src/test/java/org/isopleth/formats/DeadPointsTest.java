package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.inference.NestedRuns;
import org.isopleth.edits.EditText;
import org.isopleth.formats.export.ColumnFile;
import org.isopleth.inference.nested.PerfectRun;
import org.isopleth.inference.nested.PerfectRun.Point;
import org.isopleth.inference.nested.PerfectRun.Shape;
import org.isopleth.lab.Example;
import org.isopleth.lab.ToyRuns;
import org.isopleth.samples.DeadPoints;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;

/** The dead points that each kind of file gives, and what follows from them. */
class DeadPointsTest extends Fixtures {
    private static final Shape SHAPE = Shape.gaussian(3, 0.05);
    private static final int LIVE = 200;
    private static final PerfectRun RUN = PerfectRun.of(SHAPE, LIVE, ToyRuns.random(7, 0));
    private static final DeadPoints POINTS = RUN.deadPoints();
    private static final double[] WEIGHTS = POINTS.posteriorWeights();

    /** Writes PolyChord's weighted file from one row on, and its statistics. */
    private void writeWeighted(int firstRow, double statedEvidence) {
        write("a.txt", RUN.lines(row -> {
            Point point = RUN.points().get(row);
            return row < firstRow
                    ? ""
                    : WEIGHTS[row] + " " + -2 * point.logLikelihood() + " " + point.x() + " " + point.radius();
        }));
        write("a.stats", "log(Z) = " + statedEvidence + " +/- 0.18\n");
        write("a.paramnames", "x\nr\n");
    }

    private static Analysis edited(Run run, String... edits) {
        return analyse(run)
                .withEdits(Stream.of(edits).map(EditText::parse).toList(), (source, settings) -> analyse(run));
    }

    private NestedRuns.Result resultOf(String root) {
        return NestedRuns.of(analyse(read(root))).orElseThrow();
    }

    @Test
    void theWeightedFileGivesTheSamplesAndTheFileOfBirthsTheDeadPoints() throws IOException {
        writeWeighted(500, POINTS.logEvidence());
        write("a_dead-birth.txt", RUN.birthsFile());
        Run run = read("a");

        assertThat(run.samples().weights()).containsExactly(Arrays.copyOfRange(WEIGHTS, 500, WEIGHTS.length));
        assertThat(resultOf("a").logEvidence()).isCloseTo(POINTS.logEvidence(), within(1e-9));
        assertThat(resultOf("a").insertionProbability()).isBetween(0.001, 1.0);
        assertThat(resultOf("a").warnings()).isEmpty();
        // In a ball, the mean radius is ¾.
        assertThat(edited(run, "sample-prior").column("r").mean()).isCloseTo(0.75, within(0.03));

        Path cached = folder.resolve("cached");
        ColumnFile.write(run, cached);
        assertThat(ColumnFile.read(cached)).usingRecursiveComparison().isEqualTo(run);
    }

    @Test
    void weightsAloneGiveTheLivePoints() {
        writeWeighted(0, POINTS.logEvidence());
        DeadPoints found = NestedRuns.deadPoints(analyse(read("a"))).orElseThrow();

        assertThat(found.liveCounts()[1000]).isCloseTo(LIVE, within(1.0));
        assertThat(found.origin().logStartVolume()).isZero();
        assertThat(resultOf("a").logEvidence()).isCloseTo(POINTS.logEvidence(), within(0.03));
        assertThat(resultOf("a").insertionProbability()).isNaN();
    }

    @Test
    void aWeightedFileThatLacksItsFirstPointsKeepsItsInformationButHasNoPrior() {
        writeWeighted(0, POINTS.logEvidence());
        NestedRuns.Result whole = resultOf("a");
        writeWeighted(600, POINTS.logEvidence());

        assertThat(resultOf("a").klDivergence()).isCloseTo(whole.klDivergence(), within(0.03));
        assertThat(resultOf("a").logEvidenceError()).isCloseTo(whole.logEvidenceError(), within(0.02));
        assertThatThrownBy(() -> edited(read("a"), "sample-prior")).hasMessageContaining("do not cover the prior");
    }

    @Test
    void dynestysVolumesGiveTheLivePointsAndItsNumbersTheBirths() {
        Map<Double, Integer> threadByEnd = new HashMap<>();
        double[] logVolume = {0};
        write(
                "d.csv",
                "x,weight,logl,logvol,samples_id\n"
                        + RUN.lines(row -> {
                            Point point = RUN.points().get(row);
                            int thread = threadByEnd.getOrDefault(point.birth(), row);
                            threadByEnd.put(point.logLikelihood(), thread);
                            logVolume[0] -= Math.log1p(1 / POINTS.liveCounts()[row]);
                            return point.x() + "," + WEIGHTS[row] + "," + point.logLikelihood() + "," + logVolume[0]
                                    + "," + thread;
                        }));
        DeadPoints found = NestedRuns.deadPoints(analyse(read("d.csv"))).orElseThrow();

        assertThat(found.liveCounts()).containsExactly(POINTS.liveCounts());
        assertThat(found.births()).containsExactly(POINTS.births());
    }

    @Test
    void weightsWithNoStatedEvidenceGiveNone() {
        write(
                "t.csv",
                "x,weight,logl\n"
                        + RUN.lines(row -> RUN.points().get(row).x() + "," + WEIGHTS[row] + ","
                                + RUN.points().get(row).logLikelihood()));

        assertThat(NestedRuns.of(analyse(read("t.csv")))).isEmpty();
        assertThat(NestedRuns.whyNone(analyse(read("t.csv"))).orElseThrow()).contains("where in the prior");
    }

    @Test
    void deadPointsThatAreDamagedOrOfAnotherRunAreLeftAside() {
        writeWeighted(0, POINTS.logEvidence());
        for (String other : List.of(
                "1 2 3 oops\n",
                PerfectRun.of(Shape.gaussian(8, 0.05), 50, ToyRuns.random(7, 1)).birthsFile())) {
            replace("a_dead-birth.txt", bytes(other));

            assertThat(read("a").provenance().notes()).anyMatch(note -> note.contains("dead points"));
            assertThat(resultOf("a").logEvidence()).isCloseTo(POINTS.logEvidence(), within(0.03));
        }
    }

    @Test
    void aTableWithBirthsHasDeadPointsUnlessItIsThinned() {
        for (int every : new int[] {1, 2}) {
            write(
                    every + ".csv",
                    "x,weights,logL,logL_birth\n"
                            + RUN.lines(row -> {
                                Point point = RUN.points().get(row);
                                return row % every != 0
                                        ? ""
                                        : point.x() + "," + WEIGHTS[row] + "," + point.logLikelihood() + ","
                                                + point.birth();
                            }));
        }

        assertThat(resultOf("1.csv").logEvidence()).isCloseTo(POINTS.logEvidence(), within(1e-9));
        assertThat(NestedRuns.deadPoints(analyse(read("2.csv")))).isEmpty();
    }

    @Test
    void drawsOfZeroLikelihoodCountAsPartOfThePrior() {
        Shape cut = Shape.gaussian(2, 0.1).within(0.2);
        PerfectRun run = PerfectRun.of(cut, 500, ToyRuns.random(7, 2));
        double[] weights = run.deadPoints().posteriorWeights();
        write("z_dead-birth.txt", run.birthsFile());
        write(
                "table.csv",
                "x,weights,logL,logL_birth\n"
                        + run.lines(row -> {
                            Point point = run.points().get(row);
                            return point.x() + "," + weights[row] + "," + point.logLikelihood() + "," + point.birth();
                        }));
        NestedRuns.Result found = resultOf("z");

        assertThat(found.logEvidence()).isCloseTo(cut.truth().logEvidence(), within(3.5 * found.logEvidenceError()));
        assertThat(resultOf("table.csv").logEvidence()).isEqualTo(found.logEvidence());
        assertThat(found.warnings()).anyMatch(warning -> warning.contains("likelihood is zero"));
        assertThat(edited(read("z"), "sample-prior").column("param2").mean()).isCloseTo(2.0 / 3, within(0.03));
    }

    @Test
    void multiNestsConstantCountFallsOnAPlateau() {
        PerfectRun run = PerfectRun.of(Shape.plateaus(), 400, ToyRuns.random(7, 3));
        int dead = run.points().size() - 400;
        write(
                "m-ev.dat",
                run.lines(row -> row >= dead
                        ? ""
                        : run.points().get(row).x() + " "
                                + run.points().get(row).logLikelihood() + " 0.5 1"));
        write(
                "m-phys_live.points",
                run.lines(row -> row < dead
                        ? ""
                        : run.points().get(row).x() + " "
                                + run.points().get(row).logLikelihood() + " 1"));

        assertThat(resultOf("m-").logEvidence()).isCloseTo(run.deadPoints().logEvidence(), within(0.01));
        assertThat(resultOf("m-").warnings()).anyMatch(warning -> warning.contains("same likelihood"));
    }

    @Test
    void editsThatChangeThePosteriorLeaveNoFigures() {
        Run run = Example.NESTED.generate();
        // The likelihood is Gaussian in Ωm, S8 and A, and dσ8 is dS8 / √(Ωm/0.3).
        double truth =
                Math.log(Math.pow(2 * Math.PI, 1.5) * 0.04 * 0.02 * 0.35 / Math.sqrt(0.29 / 0.3) / (0.5 * 0.9 * 10));
        NestedRuns.Result found =
                NestedRuns.of(edited(run, "derive y = 2*S8", "resample")).orElseThrow();

        assertThat(found.logEvidence()).isCloseTo(truth, within(3 * found.logEvidenceError()));
        assertThat(NestedRuns.of(edited(run, "cut S8 > 0.77"))).isEmpty();
        assertThat(NestedRuns.of(edited(run, "sample-prior"))).isEmpty();
        assertThat(edited(run, "sample-prior").overview().outcome().passes()).isTrue();
        assertThat(NestedRuns.of(analyse(run, "cool", "2"))).isEmpty();
        assertThatThrownBy(() -> edited(run, "derive y = 2*S8", "sample-prior")).hasMessageContaining("first step");
    }
}
