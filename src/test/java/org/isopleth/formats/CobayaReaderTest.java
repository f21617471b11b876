package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CobayaReaderTest extends Fixtures {
    private static final String CHAIN = "#  weight minuslogpost x y chi2__a_b\n1 10 0.1 5 3\n2 11 0.2 5 4\n";

    private Run readWith(String yaml) {
        write("run.1.txt", CHAIN);
        write("run.updated.yaml", yaml);
        return read("run");
    }

    @Test
    void readsRenamesOfColumnsAndOfFixedValues() {
        write("a.1.txt", "# weight minuslogpost x y\n" + ROWS);
        write("a.updated.yaml", """
                params:
                  x: {prior: [0, 1], renames: u}
                  y: {renames: [v, y, w]}
                  z: {value: 2, renames: zed}
                """);
        assertThat(parameter(read("a"), "x").renames()).containsExactly("u");
        assertThat(parameter(read("a"), "y").renames()).containsExactly("v", "w");
        assertThat(read("a").renamesOfFixed().get("z")).containsExactly("zed");
    }

    @Test
    void readsAllThatTheFilesSay() {
        Run run = readWith("""
                theory: !defaults [a, b]
                likelihood: {f: !!python/name:os.system ''}
                shared: &angle {prior: {min: 0, max: 6}, periodic: True, latex: no}
                sampler: {mcmc: {max_samples: .inf}}
                params:
                  y: {derived: 'lambda x: 5', min: 1e-9, max: .inf}
                  x: {<<: *angle, latex: \\phi, ref: {min: 1, max: 2}}
                  on: 3
                  mnu: {value: 6e-2}
                  hidden: {value: 'lambda x: x', derived: false}
                """);

        assertThat(run.format()).isEqualTo("cobaya");
        assertThat(run.samples().parameters())
                .containsExactly(
                        new Parameter("x", "\\phi", false, new Bounds(0, 6), true),
                        new Parameter("y", "", true, new Bounds(1e-9, Double.POSITIVE_INFINITY), false),
                        new Parameter("chi2__a_b", "\\chi^2_\\mathrm{a\\_b}", true, Bounds.NONE, false));
        assertThat(run.fixed()).containsExactly(entry("on", 3.0), entry("mnu", 0.06));
        assertThat(run.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[1, 2] | 1 | 2",
                "{loc: 1, scale: 2} | 1 | 3",
                "{dist: beta, a: 2, b: 5} | 0 | 1",
                "{dist: norm, loc: 1, scale: 2} | -Infinity | Infinity",
                "{dist: halfnorm, loc: 1} | 1 | Infinity",
                "{dist: expon} | 0 | Infinity",
                "{dist: loguniform, a: 1e-3, b: 10} | 0.001 | 10",
                "{dist: truncnorm, loc: 1, scale: 2, a: -1, b: 3} | -1 | 7",
                "{dist: truncnorm, loc: 1, scale: 2, min: 0, max: 4} | 0 | 4"
            })
    void boundsAreTheSupportOfThePrior(String prior, double lower, double upper) {
        assertThat(parameter(readWith("params: {x: {prior: " + prior + "}}"), "x")
                        .bounds())
                .isEqualTo(new Bounds(lower, upper));
    }

    @Test
    void warnsOfAnUnknownPriorAndOfATemperature() {
        Run run = readWith("params: {x: {prior: {dist: kappa4}}}\nsampler: {mcmc: {temperature: 2}}");
        assertThat(run.warnings().toString()).contains("prior of \"x\"");
        assertThat(run.provenance().temperature()).isEqualTo(2);
    }

    @Test
    void polychordIsNested() {
        assertThat(readWith("sampler: {polychord: null}").samples().sampler()).isEqualTo(SamplerKind.NESTED);
    }

    @Test
    void aPostRunIsItsOwnRunWithAmendedParameters() {
        write("run.1.txt", CHAIN);
        write("run.post.bao.1.txt", CHAIN);
        write("run.post.bao.updated.yaml", """
                params: {x: {prior: [0, 1], latex: X}, gone: 1}
                post:
                  skip: 0.3
                  remove: {params: [gone]}
                  add: {params: {x: {prior: [0, 0.5]}, y: {latex: Y}}}
                """);
        Run run = read("run.post.bao");

        assertThat(run.samples().chains()).isEqualTo(1);
        assertThat(parameter(run, "x")).isEqualTo(new Parameter("x", "X", false, new Bounds(0, 0.5), false));
        assertThat(parameter(run, "y").label()).isEqualTo("Y");
        assertThat(run.fixed()).isEmpty();
        assertThat(run.burnIn().removed()).isTrue();
    }

    @Test
    void warnsThatBoundsAreUnknownWithoutTheYaml() {
        write("run.1.txt", CHAIN);
        assertThat(read("run").warnings()).singleElement().asString().contains("bounds are unknown");
    }

    @Test
    void refusesChainsWhoseColumnsAreInAnotherOrder() {
        write("run.1.txt", CHAIN);
        write("run.2.txt", CHAIN.replace("x y", "y x"));
        assertRefused("run", "run.2.txt", "columns differ");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"  x: {prior: [2, 1]}", "  x: {prior: {min: low, max: 1}}", "  x: a: b", "  x: {periodic: true}"
            })
    void namesTheLineOfAFaultInTheYaml(String entry) {
        write("run.1.txt", CHAIN);
        write("run.updated.yaml", "params:\n" + entry + "\n");
        assertRefused("run", "run.updated.yaml, line 2");
    }

    @Test
    void survivesAMappingThatMergesItself() {
        assertThat(parameter(readWith("params: &all {<<: *all, x: {prior: [0, 1]}}"), "x")
                        .bounds())
                .isEqualTo(new Bounds(0, 1));
    }
}
