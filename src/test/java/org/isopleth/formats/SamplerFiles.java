package org.isopleth.formats;

import io.jhdf.HdfFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A tiny run in each sampler's layout, as files by name. */
final class SamplerFiles {
    private SamplerFiles() {}

    static Stream<Map<String, String>> allAnd(List<Map<String, String>> more) {
        return Stream.concat(
                Stream.of(
                        stan(),
                        montePython(),
                        cosmosis(),
                        polyChord(),
                        multiNest(),
                        ultraNest(),
                        bilby(),
                        beast(),
                        mrBayes(),
                        coda()),
                more.stream());
    }

    static Map<String, String> stan() {
        String chain = """
                # stan_version_major = 2
                # model = toy_model
                # method = sample (Default)
                #     num_warmup = 3
                #     save_warmup = true
                #     thin = 2
                # id = %d
                lp__,accept_stat__,divergent__,mu,theta.1.2
                -90,1,1,50,50
                -80,1,1,40,40
                # Adaptation terminated
                -1,0.9,0,%d,5
                -2,0.8,1,2,6
                #  Elapsed Time: 0.1 seconds
                """;
        return Map.of("toy-1.csv", chain.formatted(1, 1), "toy-2.csv", chain.formatted(2, 3));
    }

    static Map<String, String> montePython() {
        return Map.of(
                "log.param", """
                data.parameters['z_reio'] = [0, None, None, 0, 1, 'derived']
                data.parameters['omega_b'] = [2.2, -1, 3, 0.1, 0.01, 'cosmo']
                #data.parameters['gone'] = [1, 0, 2, 0.1, 1, 'cosmo']
                data.parameters['w'] = [-1, None, None, 0, 1, 'cosmo']
                """,
                "2020-01-01_10__1.txt",
                        "2 5.5 2.1 7\n# After 1 accepted steps: update proposal\n3 5 2.2 8\n1 6 2.3 9\n",
                "2020-02-02_99__1.txt", "1 4 2.4 10\n1 4.5 2.5 11\n");
    }

    static Map<String, String> cosmosis() {
        return Map.of("out.txt", """
                #cosmological_parameters--omega_m\tCOSMOLOGICAL_PARAMETERS--SIGMA_8\tprior\tpost\tlog_weight
                #sampler=dynesty
                #n_varied=1
                ## START_OF_VALUES_INI
                ## [cosmological_parameters]
                ## Omega_M = 0.1 0.3 0.9
                ## w = -1.0
                ## END_OF_VALUES_INI
                0.8\t9\t0\t-50\t-1000
                0.3\t0.8\t0\t-2\t-1001
                0.4\t0.7\t0\t-1\t-1000
                #nsample=2
                #log_z=-3.5
                #log_z_error=0.25
                """);
    }

    static Map<String, String> polyChord() {
        return Map.of(
                "pc.txt", "0.5E+000 0.4E+001 0.1E+001\n0.1E+001 0.2E+001 0.2E+001\n0.69-309 0.9E+002 0.3E+001\n",
                "pc_equal_weights.txt", "1 2 2\n",
                "pc.stats", "  - We denote this as log(Z) = mu +/- sigma.\nlog(Z) = -0.25E+001 +/- 0.2E+000\n",
                "pc.paramnames", "x x\n");
    }

    static Map<String, String> multiNest() {
        return Map.of(
                "1-.txt", "0.25 4 1\n0.75 2 2\n",
                "1-post_equal_weights.dat", "2 -1\n",
                "1-stats.dat", "Nested Sampling Global Log-Evidence           :   -0.7E+01  +/-    0.1E+00\n",
                "1-params.json", "[\"mass\"]");
    }

    static Map<String, String> ultraNest() {
        return Map.of(
                "run1/chains/weighted_post.txt", "weight logl a b\n0.25 -2 1\n0.75 -1 2\n",
                "run1/chains/weighted_post_untransformed.txt", "weight logl a b\n0.25 -2 0.1\n0.75 -1 0.2\n",
                "run1/info/results.json",
                        "{\"paramnames\": [\"a b\"], \"logz\": -4, \"logzerr\": 0.5, \"H\": Infinity}");
    }

    static Map<String, String> bilby() {
        return Map.of("gw_result.json", """
                {"label": "gw", "outdir": "out", "sampler": "dynesty", "log_evidence": -9, "log_evidence_err": NaN,
                 "search_parameter_keys": ["phi", "m"], "parameter_labels": ["$\\\\varphi$", "$m$"],
                 "priors": {"phi": {"__name__": "Uniform", "kwargs": {"minimum": 0, "maximum": 6, "boundary": "periodic"}},
                            "m": "Uniform(minimum=1, maximum=5, name='m')"},
                 "posterior": {"__dataframe__": true, "content": {"phi": [1, 2], "m": [3, 4], "q": [5, 6],
                   "snr": [{"__complex__": true}, {"__complex__": true}], "log_likelihood": [-1, -2], "log_prior": [-3, -3]}}}
                """);
    }

    static Map<String, String> beast() {
        return Map.of(
                "apes.log",
                "# BEAST v2\n#\nSample\tposterior\tlikelihood\tprior\tkappa.1\t\n0\t-9\t-8\t-1\t2\t\n10\t-5\t-3\t-2\t4\t\n");
    }

    static Map<String, String> mrBayes() {
        String run = "[ID: 42]\nGen\tLnL\tLnPr\tr(A<->C)\n0\t-8\t-1\t0.1\n10\t-3\t-2\t0.2\n";
        return Map.of("apes.run1.p", run, "apes.run2.p", run, "apes.run1.t", "#NEXUS\n");
    }

    static Map<String, String> coda() {
        return Map.of(
                "CODAindex.txt", "a 1 3\nb[1,2] 4 5\n",
                "CODAchain1.txt", "1 10\n2 11\n3 12\n2 21\n3 22\n",
                "CODAchain2.txt", "1 13\n2 14\n3 15\n2 24\n3 25\n");
    }

    /** The values are in the order of the file. */
    static byte[] npy(String descr, boolean fortran, String shape, double... values) {
        byte[] header = ("{'descr': " + descr + ", 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(StandardCharsets.ISO_8859_1);
        ByteBuffer file =
                ByteBuffer.allocate(10 + header.length + 8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
        file.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header);
        file.order(descr.contains(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(values).forEach(file::putDouble);
        return file.array();
    }

    static byte[] npz(Map<String, byte[]> arrays) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> array : new TreeMap<>(arrays).entrySet()) {
                var entry = new ZipEntry(array.getKey() + ".npy");
                entry.setTime(0);
                out.putNextEntry(entry);
                out.write(array.getValue());
            }
        }
        return packed.toByteArray();
    }

    /** Two walkers, which have taken two of three steps. */
    static void emcee(Path file) {
        try (var root = HdfFile.write(file)) {
            var group = root.putGroup("mcmc");
            group.putAttribute("iteration", 2);
            group.putDataset("chain", new double[][][] {{{1, 10}, {2, 20}}, {{3, 30}, {4, 40}}, {{0, 0}, {0, 0}}});
            group.putDataset("log_prob", new double[][] {{-1, -2}, {-3, -4}, {0, 0}});
        }
    }

    static void arviz(Path file) {
        try (var root = HdfFile.write(file)) {
            var posterior = root.putGroup("posterior");
            posterior.putDataset("draw", new int[] {0, 1, 2}).putAttribute("CLASS", "DIMENSION_SCALE");
            posterior.putDataset("theta", new float[][][] {{{1, 10}, {2, 20}, {3, 30}}, {{4, 40}, {5, 50}, {6, 60}}});
            var statistics = root.putGroup("sample_stats");
            statistics.putDataset("lp", new double[][] {{-1, -2, -3}, {-4, -5, -6}});
            statistics.putDataset("diverging", new byte[][] {{0, 1, 0}, {0, 0, 0}});
            root.putGroup("prior").putDataset("other", new double[][] {{7, 8, 9}});
        }
    }
}
