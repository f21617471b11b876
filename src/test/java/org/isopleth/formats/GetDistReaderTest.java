package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GetDistReaderTest extends Fixtures {
    @BeforeEach
    void writeCleanRun() {
        write("run_1.txt", ROWS);
        write("run.paramnames", NAMES);
    }

    @Test
    void readsAllThatTheFilesSay() {
        write("run.paramnames", "x\t$!Omega_m h^2$ # matter\n\ny*  a\\!b\n");
        write("run.ranges", "x 0 6.28 periodic\ny 0 N\nw -1 -1\nunused 0 1\n");
        write("run.properties.ini", "ignore_rows = 0.3\nsampler = uncorrelated\n");
        Run run = read("run");

        assertThat(run.format()).isEqualTo("getdist");
        assertThat(run.samples().parameters())
                .containsExactly(
                        new Parameter("x", "\\Omega_m h^2", false, new Bounds(0, 6.28), true),
                        new Parameter("y", "a\\!b", true, new Bounds(0, Double.POSITIVE_INFINITY), false));
        assertThat(run.samples().weights()).containsExactly(1, 2);
        assertThat(run.samples().minusLogPosterior()).containsExactly(10, 11);
        assertThat(run.samples().sampler()).isEqualTo(SamplerKind.UNCORRELATED);
        assertThat(run.fixed()).containsExactly(entry("w", -1.0));
        assertThat(run.burnIn()).isEqualTo(new Run.StoredBurnIn(false, 0.3));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void removedBurnInTurnsIgnoreRowsOff() {
        write("run.properties.ini", "burn_removed=T\nignore_rows=0.3\n");
        assertThat(read("run").burnIn()).isEqualTo(new Run.StoredBurnIn(true, 0));
    }

    @Test
    void equalBoundsOnAColumnAreNoFixedValue() {
        write("run.ranges", "x 1 1\n");
        assertThat(read("run").fixed()).isEmpty();
    }

    @Test
    void ordersChainsByNumberAndLeavesOtherRunsOut() {
        write("run_10.txt", "1 1 10 0\n");
        write("run_2.txt", "# a comment\n1 1 2 0\t\n");
        write("run_post_BAO_1.txt", ROWS);
        assertThat(column(read("run"), "x")).containsExactly(0.1, 0.2, 2, 10);
    }

    @Test
    void aRootMayEndInANumber() {
        write("run_10.txt", "1 1 7\n");
        write("run_10.paramnames", "z\n");
        assertThat(names(read("run_10"))).containsExactly("z");
        assertThat(read("run").samples().chains()).isEqualTo(1);
    }

    @Test
    void skipsAHalfWrittenLineAndAnEmptyChain() {
        write("run_1.txt", ROWS + "1 12 0.3 7.1");
        write("run_2.txt", "");
        Run run = read("run");

        assertThat(run.samples().chainLengths()).containsExactly(2);
        assertThat(run.warnings()).hasSize(2);
        assertThat(run.warnings().toString()).contains("run_1.txt, line 3", "run_2.txt");
    }

    @Test
    void keepsValuesThatAreNotFiniteWithoutAWord() {
        write("run_1.txt", "1 1 nan 1\n1 1 -inf 2\n1 1 ****** 3\n");
        assertThat(column(read("run"), "x")).containsExactly(Double.NaN, Double.NEGATIVE_INFINITY, Double.NaN);
        assertThat(read("run").warnings()).isEmpty();
    }

    @Test
    void renamesARepeatedNameWithoutAClash() {
        write("run_1.txt", "1 1 1 2 3\n");
        write("run.paramnames", "x\nx\nx_2\n");
        assertThat(names(read("run"))).containsExactly("x", "x_3", "x_2");
        assertThat(read("run").warnings()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1 1 1 1", "nan 1 1 1", "inf 1 1 1", "1 1 1", "1 1 1 1 1", "1 1 1f 1"})
    void namesTheLineOfABadRow(String row) {
        write("run_2.txt", "# comment\r\n1 1 1 1\r\n" + row + "\r\n1 1 1 1\r\n");
        assertRefused("run", "run_2.txt, line 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"y 2 1", "y 0,5 1", "y 0", "y 0 N periodic", "y 0 1 maybe", "y nan 1", "x 0 2"})
    void namesTheLineOfABadRange(String range) {
        write("run.ranges", "x 0 1\n" + range + "\n");
        assertRefused("run", "run.ranges, line 2");
    }

    @ParameterizedTest
    @CsvSource({
        "run_2.txt,1 1 1,columns",
        "run.paramnames,x,names 1 parameter",
        "run_1.txt,0 1 1 1,weight",
        "run_2.txt,%PDF-1.4,picture",
        "run.properties.ini,ignore_rows=-1,line 1"
    })
    void refusesFilesThatDoNotFit(String file, String line, String cause) {
        write(file, line + "\n");
        assertRefused("run", file, cause);
    }

    @Test
    void saysWhatItAssumedWithoutNames() {
        write("bare.txt", ROWS);
        assertThat(names(read("bare"))).containsExactly("param1", "param2");
        assertThat(read("bare").warnings()).singleElement().asString().contains("the weight and the fit");
    }

    @Test
    void knowsANestedRunByItsOrderAndWeights() {
        write("sorted.txt", smoothlyWeighted(1));
        write("flat.txt", smoothlyWeighted(0));
        assertThat(read("sorted").samples().sampler()).isEqualTo(SamplerKind.NESTED);
        assertThat(read("flat").samples().sampler()).isEqualTo(SamplerKind.MCMC);
    }

    private static String smoothlyWeighted(int slope) {
        return IntStream.range(0, 200)
                .mapToObj(row ->
                        Math.exp(-Math.pow((row - 120) / 30.0, 2)) + " " + (500 - slope * row) + " " + row % 7 + "\n")
                .collect(Collectors.joining());
    }
}
