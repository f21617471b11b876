package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JsonDrawsTest extends Fixtures {
    private static final int DRAWS = 60;
    private static final double[] X =
            IntStream.range(0, 2 * DRAWS).mapToDouble(Math::sin).toArray();

    /** Joins a pattern for some rows. In it, # is the row, @ its value of x, and % its chain. */
    private static String each(int from, int to, String pattern) {
        return IntStream.range(from, to)
                .mapToObj(row ->
                        pattern.replace("#", "" + row).replace("@", "" + X[row]).replace("%", "" + row / DRAWS))
                .collect(Collectors.joining(","));
    }

    private static String each(String pattern) {
        return each(0, 2 * DRAWS, pattern);
    }

    private static String chain(int number, String pattern) {
        return each(number * DRAWS, (number + 1) * DRAWS, pattern);
    }

    private void writeJson(String name, String text) {
        write(name, text.replace('\'', '"'));
    }

    static Stream<String> layouts() {
        return Stream.of(
                "[{'x':[" + chain(0, "@") + "]},{'x':[" + chain(1, "@") + "]}]",
                "{'chain_0':{'x':[" + chain(0, "@") + "]},'chain_1':{'x':[" + chain(1, "@") + "]}}",
                "[[" + chain(0, "{'x':@}") + "],[" + chain(1, "{'x':@}") + "]]",
                "{'x':[[" + chain(0, "@") + "],[" + chain(1, "@") + "]]}",
                "{'model':'m','posterior':{'x':[[" + chain(0, "@") + "],[" + chain(1, "@") + "]]},'prior':{'x':["
                        + each("0.5") + "]}}",
                "{'x':[" + each("@") + "],'chain':[" + each("'c%'") + "]}",
                "[" + each("{'chain':%,'x':@}") + "]",
                each("{'chain':%,'x':@}").replace("},{", "}\n{"),
                "{'chain':{" + each("'#':%") + "},'x':{" + each("'#':@") + "}}",
                "{" + each("'#':{'chain':%,'x':@}") + "}",
                "{'columns':['chain','x'],'index':[" + each("#") + "],'data':[" + each("[%,@]") + "]}",
                "{'schema':{'fields':[{'name':'x'}]},'data':[" + each("{'index':#,'chain':%,'x':@}") + "]}");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("layouts")
    void everyLayoutGivesTheSameChains(String text) throws IOException {
        writeJson("fit.json", text);
        write("packed.json.zip", zip(Map.of("fit.json", text.replace('\'', '"'))));

        for (Run run : List.of(read("fit.json"), read("packed.json.zip"))) {
            assertThat(run.format()).isEqualTo("json");
            assertThat(names(run)).containsExactly("x");
            assertThat(column(run, "x")).containsExactly(X);
            assertThat(run.samples().chainLengths()).containsExactly(DRAWS, DRAWS);
        }
    }

    static Stream<Arguments> otherFiles() {
        return Stream.of(
                Arguments.of("model.json", "{'N':120,'y':[" + each("@") + "]}"),
                Arguments.of("fit.data.json", "{'y':[" + each("@") + "]}"),
                Arguments.of("curve.json", "{'t':[" + each("#.5") + "],'y':[" + each("@") + "]}"),
                Arguments.of("points.json", "[" + each("{'y':@,'yerr':0.1}") + "]"),
                Arguments.of("results.json", "{'posterior':{'mean':[" + each("@") + "],'median':[" + each("@") + "]}}"),
                Arguments.of("figure.json", "{'datasets':[{'source':'a'}],'contours':[0.68,0.95]}"),
                Arguments.of("counts.json", "[" + each("[#,%]") + "]"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("otherFiles")
    void dataSettingsAndSummariesAreNoRuns(String name, String text) {
        writeJson(name, text);
        write("table.csv", "x,y\n1.5,2\n3,4\n");

        assertThat(Runs.find(folder)).extracting(FoundRun::id).containsExactly("table.csv");
    }

    @Test
    void aMatrixTakesTheNamesWeightsAndEvidenceBesideIt() {
        writeJson(
                "my_result.json",
                "{'names':['x','c'],'samples':[" + each("[@,%]") + "],'weights':[" + each("%") + "],'logz':-3.5}");

        Run run = read("my_result.json");
        assertThat(column(run, "x")).containsExactly(X);
        assertThat(run.samples().weights()).startsWith(0, 0).endsWith(1, 1);
        assertThat(run.provenance().evidence().orElseThrow().logZ()).isEqualTo(-3.5);
    }

    @Test
    void missingValuesStayInTheirRows() {
        writeJson("fit.json", "[{'x':null,'y':1},{'y':2},{'y':'NA','x':7}," + each("{'x':@,'y':0}") + "]");

        assertThat(Arrays.toString(column(read("fit.json"), "x"))).startsWith("[NaN, NaN, 7.0, 0.0");
        assertThat(Arrays.toString(column(read("fit.json"), "y"))).startsWith("[1.0, 2.0, NaN, 0.0");
    }

    @Test
    void rowsThatDoNotMakeOneTableAreRefused() {
        writeJson("long.json", "[" + each("{'draw':#,'name':'a','value':@},{'draw':#,'name':'b','value':@}") + "]");
        writeJson("ragged.json", "{'columns':['c','x'],'data':[" + each("[%,@]") + ",[1]]}");
        writeJson("cut.json", "[" + each("{'x':@}"));

        assertRefused("long.json", "several rows for each draw", "\"name\"");
        assertRefused("ragged.json", "same columns");
        assertRefused("cut.json", "cut off");
    }

    @Test
    void warnsIfPandasRoundedASmallParameter() {
        writeJson("fit.json", "[" + each("{'x':@,'amplitude':0.000000002%}") + "]");

        assertThat(read("fit.json").warnings()).singleElement().asString().contains("\"amplitude\"", "rounded");
    }

    @Test
    void pesummaryIsReadInItsOldAndNewLayouts() {
        String table = "{'parameter_names':['x','c'],'samples':[" + each("[@,%]") + "]}";
        String prior = "{'analytic':{'x':'Uniform(minimum=-1, maximum=1)'},'samples':{'x':[9.5]}}";
        writeJson(
                "new.json",
                "{'A':{'posterior_samples':" + table + "},'B':{'posterior_samples':" + table + ",'priors':" + prior
                        + ",'meta_data':{'sampler':{'ln_evidence':-2.5}}}}");
        writeJson(
                "old.json",
                "{'posterior_samples':{'A':" + table + ",'B':" + table + "},'priors':{'B':" + prior
                        + "},'meta_data':{'B':{'sampler':{'log_evidence':-2.5}}}}");

        for (Run run : List.of(read("new.json", "part", "B"), read("old.json", "part", "posterior_samples/B"))) {
            assertThat(run.name()).endsWith(" B");
            assertThat(column(run, "x")).containsExactly(X);
            assertThat(parameter(run, "x").bounds()).isEqualTo(new Bounds(-1, 1));
            assertThat(run.provenance().evidence().orElseThrow().logZ()).isEqualTo(-2.5);
        }
    }

    static Stream<Arguments> priors() {
        double none = Double.POSITIVE_INFINITY;
        return Stream.of(
                Arguments.of("MultivariateGaussian(dist=Dist(names=['x'], bounds={'y': (5, 6), 'x': (0, 2)}))", 0, 2),
                Arguments.of("SlabSpikePrior(slab=Uniform(minimum=0, maximum=2), spike_location=0)", 0, 2),
                Arguments.of("AlignedSpin(a_prior=Uniform(minimum=0, maximum=1), minimum=-1, maximum=1)", -1, 1),
                Arguments.of("Constraint(minimum=np.float64(0.125), maximum=inf, name='a, (b')", 0.125, none),
                Arguments.of("ConditionalExponential(mu=1)", 0, none),
                Arguments.of("ConditionalUniform(minimum=0, maximum=0.5)", 0, none),
                Arguments.of("DirichletElement(order=0, n_dimensions=3)", 0, 1));
    }

    @ParameterizedTest
    @MethodSource("priors")
    void bilbysPriorsGiveTheirBounds(String prior, double lower, double upper) {
        write(
                "b_result.json",
                "{\"priors\": {\"x\": \"" + prior + "\"}, \"posterior\": {\"content\": {\"x\": [0.25, 0.75]}}}");

        assertThat(parameter(read("b_result.json"), "x").bounds()).isEqualTo(new Bounds(lower, upper));
    }

    @Test
    void bilbysNestedSamplesAreReadIfItHasNoPosterior() {
        writeJson("b_result.json", "{'posterior':null,'nested_samples':{'content':{'x':[1,2],'weights':[0.25,0.75]}}}");

        assertThat(read("b_result.json").samples().weights()).containsExactly(0.25, 0.75);
        assertThat(read("b_result.json").samples().sampler()).isEqualTo(SamplerKind.NESTED);
    }

    @ParameterizedTest
    @CsvSource({"ptemcee,MCMC", "bilby_mcmc,MCMC", "numpyro,MCMC", "pocomc,UNCORRELATED", "nessai,NESTED"})
    void onlySomeOfBilbysSamplersMakeChains(String sampler, SamplerKind kind) {
        writeJson("b_result.json", "{'sampler':'" + sampler + "','posterior':{'content':{'x':[1,2]}}}");

        assertThat(read("b_result.json").samples().sampler()).isEqualTo(kind);
    }
}
