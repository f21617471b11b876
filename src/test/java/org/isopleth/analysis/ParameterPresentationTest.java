package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density1D;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Draws;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class ParameterPresentationTest {
    private static final double[] Z = Draws.gaussian(1, 5000);
    private static final double[] POSITIVE = Draws.map(Z, z -> Math.pow(10, z));
    private static final ToyRun TOY = ToyRun.of(POSITIVE, Draws.gaussian(2, 5000))
            .with(Parameter.named("c"), Draws.filled(5000, 2))
            .minusLogPosterior(Draws.map(Z, z -> z * z / 2));

    @Test
    void renamingSharesResultsAndKeepsThemApartInASwap() {
        Analysis own = TOY.analyse();
        Analysis swapped = own.renamed(Map.of("x", "y", "y", "x", "c", "d"));
        assertThat(swapped.density("y")).isSameAs(own.density("x"));
        assertThat(swapped.effectiveSizes().correlation("x"))
                .isSameAs(own.effectiveSizes().correlation("y"));
        assertThat(swapped.covariance(List.of("y", "x"))).isEqualTo(own.covariance(List.of("x", "y")));
        assertThat(swapped.covariance(List.of("x"))).isNotEqualTo(own.covariance(List.of("x")));
        assertThat(swapped.samples().indexOf("y")).isZero();
        assertThat(swapped.fixed()).containsOnlyKeys("d");
        assertThat(swapped.renamed(Map.of("y", "u")).parameter("u").renames()).containsExactly("y", "x");
        assertThat(swapped.fingerprint()).isEqualTo(own.fingerprint());
        assertThatThrownBy(() -> own.renamed(Map.of("x", "c"))).isInstanceOf(BadInputException.class);
    }

    @Test
    void limitsApplyUnderTheNewNameElseAnOldOneThatIsFree() {
        Analysis own = TOY.analyse("limits[x]=0 N", "limits[u]=-1 N");
        assertThat(own.renamed(Map.of("x", "u")).parameter("u").bounds().lower())
                .isEqualTo(-1);
        assertThat(own.renamed(Map.of("x", "v")).parameter("v").bounds().lower())
                .isZero();
        Analysis displaced = own.renamed(Map.of("x", "v", "y", "x"));
        assertThat(displaced.parameter("v").bounds()).isEqualTo(Bounds.NONE);
        assertThat(displaced.parameter("x").bounds().lower()).isZero();
    }

    @Test
    void aLogAxisIsTheAnalysisOfTheLogarithms() {
        Analysis linear = TOY.analyse("limits[x]=0 1e9");
        Density1D before = linear.density("x");
        Analysis log = linear.inLogOf(Set.of("x", "c", "absent"));
        Analysis direct = ToyRun.of(Draws.map(POSITIVE, Math::log10), Draws.gaussian(2, 5000))
                .analyse("limits[x]=N 9");
        assertThat(log.parameter("x")).isEqualTo(direct.parameter("x"));
        assertThat(log.density("x").values()).isEqualTo(direct.density("x").values());
        assertThat(log.densities2D().of("x", "y").values())
                .isEqualTo(direct.densities2D().of("x", "y").values());
        assertThat(log.density("y")).isSameAs(linear.density("y"));
        assertThat(linear.density("x")).isSameAs(before);
        assertThat(log.bestFit()).isEqualTo(linear.bestFit());
        assertThat(log.inLogOf(Set.of("x"))).isSameAs(log);
        assertThat(linear.renamed(Map.of("x", "u")).inLogOf(Set.of("u")).density("u"))
                .isSameAs(log.density("x"));
    }

    @Test
    void aLogAxisIsRefusedWhereItHasNoMeaning() {
        assertThatThrownBy(() -> TOY.analyse().inLogOf(Set.of("y"))).hasMessageContainingAll("y in toy", "go down to");
        assertThatThrownBy(() -> TOY.analyse("limits[x]=0 6 periodic").inLogOf(Set.of("x")))
                .hasMessageContaining("periodic");
        assertThatThrownBy(() ->
                        ToyRun.of(Draws.map(Z, z -> Math.rint(z + 9))).analyse().inLogOf(Set.of("x")))
                .hasMessageContaining("whole");
    }
}
