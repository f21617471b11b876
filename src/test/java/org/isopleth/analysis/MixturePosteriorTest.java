package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.density.Density1D;
import org.isopleth.samples.BestFit;
import org.isopleth.samples.Draws;
import org.isopleth.samples.ToyRun;
import org.isopleth.summary.DensitySurface;
import org.isopleth.summary.gaussian.Gaussian;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixturePosteriorTest {
    private static final List<String> XY = List.of("x", "y");

    private static Gaussian gaussian(double weight, double x, double y, double xSd, double ySd, double correlation) {
        double shared = correlation * xSd * ySd;
        return new Gaussian(
                weight, XY, List.of(x, y), List.of(List.of(xSd * xSd, shared), List.of(shared, ySd * ySd)), false);
    }

    private static Posterior of(Gaussian... components) {
        return MixturePosterior.of("forecast", List.of(components), Settings.DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.6, 0.9999, -0.999999})
    void contoursAreThoseOfChiSquaredAtAnyCorrelationAndScale(double correlation) {
        DensitySurface surface =
                of(gaussian(1, 1.04092, 2.1e-9, 3.1e-4, 3e-11, correlation)).surface("x", "y");
        double thinness = Math.sqrt(1 - correlation * correlation);
        double peak = 1 / (2 * Math.PI * 3.1e-4 * 3e-11 * thinness);
        assertThat(surface.warnings()).isEmpty();
        assertThat(surface.heights(List.of(0.95))[0]).isCloseTo(0.05 * peak, withinPercentage(1));
        for (double radius = 0.1; radius < 5; radius += 0.1) {
            double x = 1.04092 + 3.1e-4 * 0.6 * radius;
            double y = 2.1e-9 + 3e-11 * radius * (0.6 * correlation + 0.8 * thinness);
            double outside = Math.exp(-radius * radius / 2);
            assertThat(surface.at(x, y)).isCloseTo(outside * peak, withinPercentage(1.5));
            assertThat(1 - surface.enclosedAt(x, y)).isCloseTo(outside, within(Math.min(0.001, 0.03 * outside)));
        }
    }

    @Test
    void oneParameterHasTheTextbookNumbers() {
        Posterior posterior = of(gaussian(5, 10, 0, 2, 1, 0.5));
        assertThat(posterior.quantiles("x", 0.5, 0.975)).containsExactly(new double[] {10, 13.919927969}, within(1e-8));
        assertThat(posterior.summary("x").constraint().limits().get(1).upper()).isCloseTo(13.919927969, within(1e-8));
        assertThat(posterior.summary("x").warnings()).isEmpty();
        Density1D density = posterior.density("x");
        assertThat(density.at(12)).isCloseTo(Draws.gaussianDensity(1) / 2, within(1e-7));
        assertThat(density.enclosedAt(12)).isCloseTo(0.682689, within(2e-5));
        assertThat(1 - density.enclosedAt(20)).isCloseTo(5.733e-7, withinPercentage(1));
        assertThat(density.maxResolved()).isEqualTo(0.9999999);
    }

    @Test
    void aMixtureWeighsItsComponentsWhateverTheOrderOfTheirNames() {
        Gaussian swapped = new Gaussian(
                3, List.of("y", "x"), List.of(4.0, 20.0), List.of(List.of(1.0, 0.0), List.of(0.0, 4.0)), false);
        Posterior mixture = of(gaussian(1, 0, 0, 1, 1, 0.5), swapped);
        assertThat(mixture.summary("x").mean()).isEqualTo(15);
        assertThat(mixture.covariance(XY)[0]).containsExactly(new double[] {3.25 + 75, 0.125 + 15}, within(1e-12));
        assertThat(mixture.quantiles("x", 0.125, 0.625)).containsExactly(new double[] {0, 20}, within(1e-9));
        assertThat(mixture.surface("y", "x").at(4, 20)).isCloseTo(0.75 / (4 * Math.PI), withinPercentage(0.5));
        assertThat(mixture.bestFit().orElseThrow().values().get("x")).isCloseTo(20, within(1e-9));
    }

    @Test
    void theModeMayLieAtNoMean() {
        assertThat(of(gaussian(1, -0.8, 0, 1, 1, 0), gaussian(1, 0.8, 0, 1, 1, 0))
                        .bestFit()
                        .orElseThrow()
                        .values()
                        .get("x"))
                .isCloseTo(0, within(1e-9));
        BestFit crossing = of(gaussian(1, 0, 0, 1, 1, 0.9999), gaussian(1, 1, 0, 1, 1, -0.9999))
                .bestFit()
                .orElseThrow();
        assertThat(crossing.values().get("y")).isCloseTo(0.5, within(1e-3));
        assertThat(crossing.origin()).isEqualTo(BestFit.Origin.EXACT);
    }

    @Test
    void whatNoGridResolvesKeepsItsProbabilityAndWarns() {
        DensitySurface surface =
                of(gaussian(1, 0, 0, 1, 1, 0), gaussian(1, 3, 3, 1e-5, 1e-5, 0)).surface("x", "y");
        assertThat(surface.warnings()).singleElement().asString().contains("too wide");
        assertThat(surface.at(0, 0)).isCloseTo(0.5 / (2 * Math.PI), withinPercentage(1));
    }

    @Test
    void aLogAxisAgreesWithTheLogarithmsOfDraws() {
        Posterior log = of(gaussian(1, 5, 40, 1, 5, 0.8)).inLogOf(Set.of("x", "y"));
        double[] z = Draws.gaussian(1, 200_000);
        Posterior drawn = ToyRun.of(
                        Draws.map(z, value -> 5 + value),
                        Draws.map(Draws.correlatedWith(z, 2, 0.8), value -> 40 + 5 * value))
                .analyse()
                .inLogOf(Set.of("x", "y"));
        assertThat(log.summary("x").mean()).isCloseTo(drawn.summary("x").mean(), within(1e-3));
        assertThat(log.covariance(XY)[0]).containsExactly(drawn.covariance(XY)[0], within(1e-4));
        assertThat(log.surface("x", "y").enclosedAt(0.6, 1.6))
                .isCloseTo(drawn.surface("x", "y").enclosedAt(0.6, 1.6), within(0.015));
        assertThat(log.quantiles("x", 0.5)[0]).isCloseTo(Math.log10(5), within(1e-6));
        assertThat(log.density("x").at(Math.log10(5)))
                .isCloseTo(Draws.gaussianDensity(0) * 5 * Math.log(10), within(1e-4));
        assertThat(log.bestFit().orElseThrow().values()).containsEntry("x", 5.0);
        assertThatThrownBy(() -> of(gaussian(1, 3, 9, 1, 1, 0)).inLogOf(Set.of("x")))
                .hasMessageContainingAll("x in forecast", "0.135%");
    }

    @Test
    void warnsThatBoundsDoNotApplyUnderEitherName() {
        Posterior renamed = MixturePosterior.of(
                        "forecast", List.of(gaussian(1, 0, 7, 1, 1, 0)), ToyRun.settings("limits[x]=0 N"))
                .renamed(Map.of("x", "u"));
        assertThat(renamed.warnings("u")).singleElement().asString().contains("limits[x]");
        assertThat(renamed.warnings("y")).isEmpty();
        assertThat(renamed.bestFit().orElseThrow().values()).isEqualTo(Map.of("u", 0.0, "y", 7.0));
    }

    @Test
    void componentsMustOfferTheSameParameters() {
        Gaussian onlyX = new Gaussian(1, List.of("x"), List.of(0.0), List.of(List.of(1.0)), false);
        assertThatThrownBy(() -> of(gaussian(1, 0, 0, 1, 1, 0), onlyX))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("number 2 has x");
    }
}
