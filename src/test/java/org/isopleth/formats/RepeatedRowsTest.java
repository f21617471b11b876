package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isopleth.formats.ToyRows.chain;
import static org.isopleth.formats.ToyRows.csv;
import static org.isopleth.formats.ToyRows.metropolis;
import static org.isopleth.formats.ToyRows.text;
import static org.isopleth.formats.ToyRows.withColumn;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;

/** No row counts twice. */
class RepeatedRowsTest extends Fixtures {
    private final List<double[]> first = metropolis(new Random(1), 600, 0);
    private final List<double[]> second = metropolis(new Random(2), 600, 0);

    private static double[] xOf(List<double[]> rows) {
        return rows.stream().mapToDouble(row -> row[0]).toArray();
    }

    @Test
    void aRestartedChainReplacesTheOneThatItCopies() {
        write(
                "log.param",
                "data.parameters['x'] = [0, None, None, 1, 1, 'cosmo']\ndata.parameters['y'] = [0, None, None, 1, 1, 'cosmo']\n");
        write("2026-01-01_400__1.txt", chain(first.subList(0, 400), -1));
        write("2026-01-01_400__2.txt", chain(second.subList(0, 400), -1));
        write("2026-01-02_600__1.txt", chain(first, -1));
        Run run = read("log.param");

        assertThat(run.samples().chainLengths()).containsExactly(400, 600);
        assertThat(run.provenance().files()).containsExactly("2026-01-01_400__2.txt", "2026-01-02_600__1.txt");
        assertThat(run.warnings()).singleElement().asString().contains("400 rows", "restart");
    }

    @Test
    void twoRestartsOfOneChainShareItsRowsOnce() {
        write("run_1.txt", chain(first, -1));
        write("run_2.txt", chain(first.subList(0, 200), -1) + chain(second, -1));
        write("run.paramnames", NAMES);
        assertThat(read("run").samples().chainLengths()).containsExactly(600, 600);
    }

    @Test
    void aChainThatIsAppendedWholeAtEachCheckpointCountsOnce() {
        write("t.csv", csv("x,y,z", first.subList(0, 200)) + text(first.subList(0, 400), ",") + text(first, ","));
        assertThat(column(read("t.csv"), "x")).containsExactly(xOf(first));
    }

    @Test
    void theRowsAfterTheLastCheckpointGiveWayToThoseOfTheResumedRun() {
        List<double[]> rows = new ArrayList<>();
        IntStream.range(0, 600)
                .forEach(step -> rows.add(new double[] {10 * step, first.get(step)[2], first.get(step)[0]}));
        IntStream.range(500, 1100)
                .forEach(step ->
                        rows.add(new double[] {10 * step, second.get(step - 500)[2], second.get(step - 500)[0]}));
        write("run.log", "Iteration\tPosterior\tx\n" + text(rows, "\t"));
        assertThat(column(read("run.log"), "x"))
                .containsExactly(xOf(Stream.concat(first.stream().limit(500), second.stream())
                        .toList()));
    }

    @Test
    void aCounterThatStartsAgainBeginsAnotherChain() {
        write(
                "t.csv",
                csv("x,y,z,iteration", withColumn(first, row -> 100 + row))
                        + text(withColumn(second, row -> 130 + row), ","));
        assertThat(read("t.csv").samples().chainLengths()).containsExactly(600, 600);
        assertThat(read("t.csv", "chains", "1").samples().chainLengths()).containsExactly(1200);
    }

    @Test
    void tablesThatPandasJoinedAreChains() {
        List<double[]> rows = IntStream.range(0, 1200)
                .mapToObj(row -> new double[] {row % 600, (row < 600 ? first : second).get(row % 600)[0]})
                .toList();
        write("t.csv", csv(",x", rows));
        assertThat(read("t.csv").samples().chainLengths()).containsExactly(600, 600);
    }

    @Test
    void rowsThatWereNeverFilledDoNotCount() {
        write("t.csv", csv("x,y,z", first) + "0,0,0\n".repeat(200));
        assertThat(column(read("t.csv"), "x")).containsExactly(xOf(first));
    }

    @Test
    void aShuffledCounterOrOneOfWalkersDropsNothing() {
        List<double[]> shuffled = new ArrayList<>(withColumn(first, row -> row));
        Collections.shuffle(shuffled, new Random(1));
        write("shuffled.csv", csv("x,y,z,draw", shuffled));
        write("walkers.csv", csv("x,y,z,step", withColumn(first, row -> row / 6)));
        assertThat(read("shuffled.csv").samples().chainLengths()).containsExactly(600);
        assertThat(read("walkers.csv").samples().chainLengths()).containsExactly(600);
    }

    @Test
    void pathfindersSinglePathsAreNotPooledWithItsDraws() {
        String start = "# stan_version_major = 2\n# model = m\n# method = pathfinder\nlp_approx__,lp__,x\n";
        write("out.csv", start + "0,0,1\n0,0,2\n");
        write("out_path_1.csv", start + "0,0,1\n0,0,9\n");
        assertThat(column(read("out_path_1.csv"), "x")).containsExactly(1, 2);
        assertThat(Runs.find(folder)).hasSize(1);
    }

    @Test
    void onlyTheLastPopulationOfAnAbcRunCounts() {
        write("abc.txt", "#p--a\tweight\tdistance\n#sampler=abc\n#n_varied=1\n#npart=2\n9 1 5\n8 1 4\n1 1 1\n2 1 1\n");
        assertThat(column(read("abc.txt"), "p--a")).containsExactly(1, 2);
    }

    @Test
    void aBurnInThatPostProcessingCutIsNotCutAgainUnlessTheUserSaysSo() {
        write("run.post.a.1.txt", "# weight minuslogpost x y\n" + chain(first, -1));
        write("run.post.a.updated.yaml", "params: {x: {prior: [-9, 9]}, y: {prior: [-9, 9]}}");
        write("run.post.a.input.yaml", "post: {suffix: a, skip: 0.3}");
        assertThat(analyse(read("run.post.a"), "ignore_rows", "100").samples().rows())
                .isEqualTo(600);
        assertThat(analyse(read("run.post.a", "burn_removed", "F"), "ignore_rows", "100")
                        .samples()
                        .rows())
                .isEqualTo(500);
    }
}
