package org.isopleth.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.api.WritableGroup;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Hdf5LayoutsTest extends Fixtures {
    private static final int LENGTH = 40;

    private void hdf5(String name, Consumer<WritableGroup> content) {
        try (var root = HdfFile.write(folder.resolve(name))) {
            content.accept(root);
        }
    }

    private static double[] around(double centre) {
        return IntStream.range(0, LENGTH)
                .mapToDouble(row -> centre + Math.sin(row))
                .toArray();
    }

    private static double[][] matrix(double centre) {
        return Arrays.stream(around(centre))
                .mapToObj(value -> new double[] {value, -value})
                .toArray(double[][]::new);
    }

    private List<String> analyses(String id) {
        try (var scan = new RunScan(RunScan.Purpose.READ)) {
            scan.addFolder(folder, "", file -> true);
            return scan.runsAt(id).get(0).reader().analyses();
        }
    }

    @Test
    void deepGroupsAreAnalysesAndThePriorIsNone() {
        hdf5("f.h5", root -> {
            root.putDataset("version", new int[] {1, 2});
            root.putGroup("a_priors").putDataset("samples", matrix(90));
            var fits = root.putGroup("fits");
            fits.putGroup("lcdm").putDataset("samples", matrix(10));
            fits.putGroup("wcdm").putDataset("samples", matrix(20));
        });

        assertThat(analyses("f.h5")).containsExactlyInAnyOrder("fits/lcdm/samples", "fits/wcdm/samples");
        assertThat(column(read("f.h5"), "param1")[0]).isIn(10.0, 20.0);
        Run chosen = read("f.h5", "part", "fits/wcdm/samples");
        assertThat(column(chosen, "param1")).containsExactly(around(20));
        assertThat(chosen.name()).isEqualTo("f fits/wcdm");
    }

    @Test
    void samplesAtTheTopKeepTheirPlace() {
        hdf5("f.h5", root -> {
            root.putDataset("mass", around(1));
            root.putGroup("raw").putDataset("chain", matrix(10));
        });

        assertThat(names(read("f.h5"))).containsExactly("mass");
        assertThat(read("f.h5").provenance().revisions()).isEmpty();
        assertThat(column(read("f.h5", "part", "raw/chain"), "param1")).containsExactly(around(10));
        assertThat(analyses("f.h5")).isEmpty();
    }

    @Test
    void aMatrixInAGroupNamedPosteriorIsNotArvizChains() {
        hdf5("f.h5", root -> root.putGroup("posterior").putDataset("samples", matrix(10)));

        assertThat(column(read("f.h5"), "param1")).containsExactly(around(10));
        assertThat(read("f.h5").provenance().revisions()).isNotEmpty();
    }

    @Test
    void aDamagedFileHasNoAnalyses() {
        write("f.h5", "\u0089HDF\r\n\u001a\nnothing".getBytes(StandardCharsets.ISO_8859_1));

        assertThat(analyses("f.h5")).isEmpty();
        assertRefused("f.h5", "damaged");
    }

    @ParameterizedTest
    @CsvSource({"posterior_file,false", "dynesty_file,true"})
    void pycbcsLogWeightsCountOnlyBeforeResampling(String type, boolean isWeighted) {
        hdf5("f.hdf", root -> {
            root.putAttribute("filetype", type);
            var samples = root.putGroup("samples");
            samples.putDataset("q", around(2));
            samples.putDataset("logwt", around(-5));
        });

        Run run = read("f.hdf");
        assertThat(names(run)).containsExactly("q");
        assertThat(Arrays.stream(run.samples().weights()).distinct().count() > 1)
                .isEqualTo(isWeighted);
        assertThat(run.format()).isEqualTo("hdf5");
    }

    @Test
    void pycbcGivesItsColdChainsAfterTheirBurnIn() {
        hdf5("f.hdf", root -> {
            root.putAttribute("filetype", "emcee_pt_file");
            root.putAttribute("thinned_by", 10);
            root.putGroup("sampler_info").putDataset("burn_in_iteration", new int[] {10});
            root.putGroup("samples").putDataset("q", new double[][][] {{{1, 2, 3}, {4, 5, 6}}, {{7, 7, 7}, {8, 8, 8}}});
        });

        assertThat(column(read("f.hdf"), "q")).containsExactly(2, 3, 5, 6);
        assertThat(read("f.hdf").samples().chainLengths()).containsExactly(2, 2);
        assertThat(read("f.hdf").provenance().warmUpRows()).isEqualTo(2);
    }

    @Test
    void laForgeGivesItsBoundsAndOffersItsBurnIn() {
        hdf5("f.core", root -> {
            root.putDataset("chain", matrix(3));
            root.putDataset("params", new String[] {"gamma", "log10_A"});
            root.putDataset("priors", new String[] {"gamma:Uniform(pmin=0, pmax=7)", "log10_A:Normal(mu=0, sigma=1)"});
            root.putGroup("metadata").putDataset("burn", new int[] {10});
        });

        Run run = read("f.core");
        assertThat(parameter(run, "gamma").bounds()).isEqualTo(new Bounds(0, 7));
        assertThat(parameter(run, "log10_A").bounds()).isEqualTo(Bounds.NONE);
        assertThat(run.burnIn().advice().orElseThrow().amount()).isEqualTo(0.25);
    }

    @Test
    void ultraNestsStoreOfPointsIsNoPosterior() {
        hdf5("points.hdf5", root -> {
            root.putAttribute("ncalls", 100);
            root.putDataset("points", matrix(0));
        });

        assertRefused("points.hdf5", "UltraNest", "weighted_post.txt");
    }

    @ParameterizedTest
    @CsvSource({
        "numpyro,0.22.0,0,1",
        "numpyro,0.23.0,0,-1",
        "pymc,0.22.0,1,-1",
        "numpyro,0.23.0,1,1",
        "numpyro,0.9.0,-1,-1"
    })
    void theSignOfNumpyrosLpComesFromTheEnergyOrTheVersion(String library, String version, int slope, int sign) {
        double[] lp = around(5);
        hdf5("f.nc", root -> {
            root.putGroup("posterior").putDataset("mu", new double[][] {around(0)});
            var statistics = root.putGroup("sample_stats");
            statistics.putAttribute("inference_library", library);
            statistics.putAttribute("arviz_version", version);
            statistics.putDataset("lp", new double[][] {lp});
            statistics.putDataset("energy", new double[][] {
                Arrays.stream(lp).map(value -> slope * value).toArray()
            });
        });

        assertThat(read("f.nc").samples().minusLogPosterior()[0]).isEqualTo(sign * lp[0]);
    }
}
