package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.formats.ToyRows.chain;
import static org.isopleth.formats.ToyRows.independent;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Evidence;
import org.isopleth.samples.Hint;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a sampler's files say of bounds, columns, temperature and evidence reaches the run, and comes back from an export. */
class StatedFactsTest extends Fixtures {
    private static final String LOG_PARAM = """
            data.parameters['omega_b'] = [2.2, 1.8, 3, 0.02, 0.01, 'cosmo']
            data.parameters['Omega_m'] = [0, None, None, 0, 1, 'derived']
            data.parameters['A'] = [1.5, -6, 6, 0.1, 1, 'nuisance']
            """;

    private final List<double[]> draws = independent(new Random(4), 4000);

    @Test
    void montePythonsConvertedNestedRunHasItsDerivedColumnsInPlace() {
        write("log.param", LOG_PARAM);
        write("chain_NS__accepted.txt", "0.5 1 2.2 0.3 1.5\n0.5 2 2.3 0.31 1.6\n");
        assertThat(column(read("chain_NS__accepted.txt"), "A")).containsExactly(1.5, 1.6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "run/PC", "run/PC/run.txt"})
    void aNestedSamplersOwnFilesTakeBoundsAndScalesFromTheFolderAbove(String path) {
        write("run/log.param", LOG_PARAM);
        write("run/PC/run.txt", "0.5 1 1.5 2.2 0.3\n0.5 2 1.6 2.3 0.31\n");
        write("run/PC/run.paramnames", "A\nomega_b\nOmega_m\n");
        write("run/PC/run.stats", "log(Z) = -5 +/- 0.2\n");
        Run run = read(path);
        assertThat(parameter(run, "omega_b").bounds()).isEqualTo(new Bounds(1.8, 3));
        assertThat(parameter(run, "omega_b").scale()).isEqualTo(0.01);
        assertThat(parameter(run, "Omega_m").derived()).isTrue();
    }

    @Test
    void cosmosisRangesMayLackAStartAndItsTuningIsOfferedAsBurnIn() {
        write(
                "c.txt",
                "#p--m\tprior\tpost\n#sampler=metropolis\n#n_varied=1\n#tuning_frequency=1\n#tuning_end=2\n#save_during_tuning=True\n"
                        + "## START_OF_VALUES_INI\n## [p]\n## m = 0.0 1.0\n## END_OF_VALUES_INI\n0.1 0 -1\n0.2 0 -2\n0.3 0 -3\n");
        assertThat(parameter(read("c.txt"), "p--m").bounds()).isEqualTo(new Bounds(0, 1));
        assertThat(read("c.txt").burnIn().advice().orElseThrow().amount()).isEqualTo(2);
    }

    @Test
    void cosmosisWritesLnPAndItsOwnColumnsInCosmomcsFormat() {
        write("c.txt", "1 -3 0.1 0 0\n1 -4 0.2 -1 0\n");
        write("c.paramnames", "p--a\nlog_weight\nprior\n");
        Run run = read("c");
        assertThat(listed(run)).containsExactly("p--a");
        assertThat(run.samples().minusLogPosterior()).containsExactly(3, 4);
        assertThat(run.samples().weights()).containsExactly(1, Math.exp(-1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lcdm", "lcdm/2.txt", "lcdm/updated.yaml"})
    void cobayasOutputMayBeJustAFolder(String path) {
        write("lcdm/1.txt", "# weight minuslogpost x y\n" + ROWS);
        write("lcdm/2.txt", "# weight minuslogpost x y\n" + ROWS);
        write("lcdm/updated.yaml", "params: {x: {prior: {max: 5}}, y: {prior: {dist: pareto, b: 2, scale: 3}}}");
        Run run = read(path);
        assertThat(run.name()).isEqualTo("lcdm");
        assertThat(run.samples().chains()).isEqualTo(2);
        assertThat(parameter(run, "x").bounds()).isEqualTo(new Bounds(0, 5));
        assertThat(parameter(run, "y").bounds().lower()).isEqualTo(3);
    }

    @Test
    void theCoolingThatIsOfferedGivesThePosterior() {
        write(
                "hot.txt",
                chain(
                        draws.stream()
                                .map(row -> new double[] {2 * row[0], 2 * row[1], row[2]})
                                .toList(),
                        -1));
        write("hot.paramnames", NAMES);
        write("hot.properties.ini", "temperature = 4\n");
        Run run = read("hot");
        Hint hint = run.provenance().hints().get(0);
        Analysis cooled = analyse(run, hint.setting(), hint.value());

        assertThat(cooled.column("x").sd()).isCloseTo(1, within(0.05));
        assertThat(cooled.overview().warnings()).noneMatch(warning -> warning.contains("temperature"));
        assertThat(ExportedRun.of(cooled).provenance().temperature()).isEqualTo(1);
        assertThat(ExportedRun.of(analyse(run)).provenance().temperature()).isEqualTo(4);
    }

    @Test
    void cobayasColumnsShowWhetherARunIsStillHot() {
        String header = "# weight minuslogpost x minuslogprior chi2\n";
        for (String root : List.of("run", "run.post.a")) {
            write(root + ".updated.yaml", "params: {x: {prior: [0, 1]}}\nsampler: {mcmc: {temperature: 2}}");
        }
        write("run.1.txt", header + "1 1.5 0.1 1 4\n1 2 0.2 1 6\n");
        write("run.post.a.1.txt", header + "1 3 0.1 1 4\n0.4 4 0.2 1 6\n");
        assertThat(read("run").provenance().temperature()).isEqualTo(2);
        assertThat(read("run.post.a").provenance().temperature()).isEqualTo(1);
    }

    @Test
    void multiNestGivesBothItsEvidences() {
        write("m-.txt", ROWS);
        write(
                "m-stats.dat",
                "Nested Sampling Global Log-Evidence : -1.2 +/- 0.19\nNested Importance Sampling Global Log-Evidence: -3.2 +/- 0.02\n");
        assertThat(read("m-").provenance().evidences())
                .containsExactly(
                        new Evidence(-1.2, 0.19, "nested sampling"),
                        new Evidence(-3.2, 0.02, "importance nested sampling"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pta", "pta/chain_1.0.txt", "pta/chain_2.5.txt", "pta/pars.txt"})
    void ptmcmcSamplersColdChainHasItsNamesAndBounds(String path) {
        write("pta/chain_1.0.txt", "3.1\t-14.5\t10\t12\t0.5\t0.2\n3.2\t-14.6\t11\t13\t0.5\t0.2\n");
        write("pta/chain_2.5.txt", "6.1\t-19.5\t1\t2\t0.5\t1\n");
        write("pta/pars.txt", "gamma\nrho_0\n");
        write("pta/priors.txt", "gamma:Uniform(pmin=0, pmax=7)\nrho:LinearExp(pmin=-20, pmax=-11)[1]\n");
        Run run = read(path);
        assertThat(run.samples().withoutBookkeeping().parameters())
                .extracting(Parameter::bounds)
                .containsExactly(new Bounds(0, 7), new Bounds(-20, -11));
        assertThat(column(run, "gamma")).containsExactly(3.1, 3.2);
        assertThat(run.samples().minusLogPosterior()).containsExactly(-10, -11);
    }

    @Test
    void ptmcmcSamplersChainIsKnownAloneAndRefusedIfHotOrMisnamed() {
        String rows = "3.1\t-14.5\t10\t12\t0.5\t1\n".repeat(8);
        write("alone/chain_1.txt", rows);
        assertThat(read("alone").samples().withoutBookkeeping().parameters())
                .extracting(Parameter::name)
                .containsExactly("param1", "param2");
        write("hot/chain_3.0.txt", rows);
        assertRefused("hot", "chain_3.0.txt", "hot chains");
        write("alone/pars.txt", "a\nb\nc\n");
        assertRefused("alone", "pars.txt names 3 parameters");
    }

    @Test
    void anestheticsTablesAreReadWithAndWithoutLabelsOrWeights() {
        write(
                "nested.csv",
                ",,a,logL,logL_birth,nlive\nlabels,,\"$a_{1,2}$\",$L$,$B$,$n$\n,weights,,,,\n0,0.25,1.5,-3,-inf,2\n1,1,2.5,-2,-inf,1\n");
        write("labels.csv", ",a,b\nlabels,$a$,$b$\n0,1.5,3\n1,2.5,4\n");
        write("plain.csv", ",weights,a,logL,logL_birth,nlive\n0,0.25,1.5,-3,-inf,2\n1,1,2.5,-2,-inf,1\n");
        Run nested = read("nested.csv");
        assertThat(nested.samples().sampler()).isEqualTo(SamplerKind.NESTED);
        assertThat(parameter(nested, "a").label()).isEqualTo("a_{1,2}");
        for (Run run : List.of(nested, read("plain.csv"))) {
            assertThat(listed(run)).containsExactly("a");
            assertThat(run.samples().weights()).containsExactly(0.25, 1);
        }
        assertThat(column(read("labels.csv"), "a")).containsExactly(1.5, 2.5);
        write("cut.csv", ",,a\nlabels,,$a$\n,weights,\n0,1,1.5\n1,-1,2.5\n");
        assertRefused("cut.csv", "cut.csv", "line 5", "weight");
    }

    private Run exportedAndRead(Analysis analysis) throws IOException {
        Run run = ExportedRun.of(analysis);
        for (TextOutput file :
                List.of(CsvWriter.file(run, "chain1.csv", renamed -> {}), CsvWriter.companion(run, "chain1.csv"))) {
            try (OutputStream out = Files.newOutputStream(
                    Files.createDirectories(folder.resolve("out")).resolve(file.name()))) {
                file.writeTo(out);
            }
        }
        return read("out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcmc", "nested"})
    void aCsvAndItsCompanionGiveTheRunBack(String sampler) throws IOException {
        write(
                "run.txt",
                chain(
                        draws.stream()
                                .map(row -> new double[] {Math.abs(row[0]), row[1], row[2]})
                                .toList(),
                        -1));
        write("run.paramnames", "m m_\\nu\nlog_w* w\n");
        write("run.ranges", "m 0 N\nh 0.7 0.7\n");
        write("run.properties.ini", "sampler = " + sampler + "\nlog_evidence = -3\ntemperature = 2\n");
        Analysis before = analyse(read("run"), "ignore_rows", "1000");
        Run after = exportedAndRead(before);

        assertThat(after.samples().parameters()).isEqualTo(before.parameters());
        assertThat(after.samples().sampler().id()).isEqualTo(sampler);
        assertThat(after.fixed()).isEqualTo(Map.of("h", 0.7));
        assertThat(after.provenance().evidences())
                .isEqualTo(before.run().provenance().evidences());
        assertThat(after.provenance().temperature()).isEqualTo(2);
        assertThat(after.warnings()).isEmpty();
        assertThat(analyse(after, "ignore_rows", "500").samples().rows())
                .isEqualTo(sampler.equals("mcmc") ? 2500 : 4000);
    }

    @Test
    void aCompanionThatIsDamagedOrDoesNotFitIsNotTrusted() {
        write("t.csv", "weight,x\n1,70\n1,71\n");
        write(
                "t.isopleth.json",
                "{\"isoplethTable\": 1, \"sampler\": \"mcmc\", \"parameters\": [{\"column\": \"x\", \"lower\": 0, \"upper\": 1}]}");
        assertThat(parameter(read("t.csv"), "x").bounds()).isEqualTo(Bounds.NONE);
        assertThat(read("t.csv").warnings()).singleElement().asString().contains("outside the bounds");
        write("t.isopleth.json", "{\"isoplethTable\": 1,\n\"sampler\"");
        assertRefused("t.csv", "t.isopleth.json", "line 2");
    }
}
