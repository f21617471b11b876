package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.reference.Json.list;
import static org.isopleth.reference.Json.numbers;
import static org.isopleth.reference.Json.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Compares densities and contour levels with GetDist's stored results, at points of GetDist's grid.
 *
 * <p>They cannot be equal, because Isopleth's kernel is a whole Gaussian and GetDist's is cut off (docs/evidence/method.md).
 * Each tolerance is a little above the largest difference that was measured, which is given beside it.
 */
class GetDistDensityTest {
    /** The first two are fractions of the peak, and the last is a fraction of the contour's level. */
    private record Tolerances(double oneD, double twoD, double contourLevel) {}

    /** The largest differences are 0.0026, 0.0068 and 0.0097. */
    private static final Tolerances USUAL = new Tolerances(0.003, 0.008, 0.012);

    /**
     * The density of mnu is highest at its bound, where the estimate depends most on the bandwidth. The largest
     * differences are 0.0038, 0.016 and 0.0084.
     */
    private static final Tolerances PEAK_AT_BOUND = new Tolerances(0.005, 0.02, 0.012);

    /** Without that bound, both programs smooth across a step. The differences are 0.0051, 0.020 and 0.042. */
    private static final Tolerances PEAK_AT_UNDECLARED_BOUND = new Tolerances(0.006, 0.025, 0.05);

    @ParameterizedTest
    @MethodSource("org.isopleth.reference.GetDistCase#all")
    void densitiesAndContourLevelsAgree(GetDistCase stored) {
        List<JsonNode> expected = list(stored.expected(), "densities");
        List<JsonNode> actual = densities(stored, List.of());

        assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
        for (int index = 0; index < expected.size(); index++) {
            assertAgree(actual.get(index), expected.get(index), tolerancesOf(stored, expected.get(index)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.9", "1.1"})
    void theTolerancesAreTightEnoughToNoticeATenthOfTheBandwidth(String factor) {
        GetDistCase stored = GetDistCase.firstOf("cosmology");
        List<JsonNode> expected = list(stored.expected(), "densities");
        List<JsonNode> actual = densities(
                stored, List.of("--set", "smooth_scale_1D=-" + factor, "--set", "smooth_scale_2D=-" + factor));

        List<String> noticed = new ArrayList<>();
        for (int index = 0; index < expected.size(); index++) {
            JsonNode density = expected.get(index);
            if (largestDifference(actual.get(index), density) > toleranceOf(density, tolerancesOf(stored, density))) {
                noticed.add(text(density, "name"));
            }
        }
        assertThat(noticed).contains("omegam", "omegam:sigma8");
    }

    private static List<JsonNode> densities(GetDistCase stored, List<String> options) {
        List<String> arguments = new ArrayList<>();
        list(stored.expected(), "densities").forEach(density -> arguments.add(text(density, "name")));
        arguments.addAll(options);
        return list(stored.actual("density", arguments), "densities");
    }

    private static Tolerances tolerancesOf(GetDistCase stored, JsonNode density) {
        if (!text(density, "name").contains("mnu")) {
            return USUAL;
        }
        return stored.expected().required("settings").has("limits[mnu]") ? PEAK_AT_UNDECLARED_BOUND : PEAK_AT_BOUND;
    }

    private static double toleranceOf(JsonNode density, Tolerances tolerances) {
        return density.has("y") ? tolerances.twoD() : tolerances.oneD();
    }

    private static void assertAgree(JsonNode actual, JsonNode expected, Tolerances tolerances) {
        String name = text(expected, "name");
        assertThat(largestDifference(actual, expected))
                .as("largest difference in %s, over the peak", name)
                .isBetween(0.0, toleranceOf(expected, tolerances));
        if (expected.has("y")) {
            double[] actualLevels = numbers(actual.required("contourLevels"));
            double[] expectedLevels = numbers(expected.required("contourLevels"));
            assertThat(actualLevels).hasSameSizeAs(expectedLevels);
            for (int level = 0; level < expectedLevels.length; level++) {
                assertThat(actualLevels[level] / expectedLevels[level])
                        .as("contour level %d of %s, over GetDist's", level + 1, name)
                        .isCloseTo(1, within(tolerances.contourLevel()));
            }
        }
    }

    /** Returns the largest difference at the stored points, over the largest stored value. */
    private static double largestDifference(JsonNode actual, JsonNode expected) {
        Grid actualGrid = Grid.of(actual);
        Grid expectedGrid = Grid.of(expected);
        double difference = 0;
        double peak = 0;
        for (int row = 0; row < expectedGrid.y().length; row++) {
            for (int column = 0; column < expectedGrid.x().length; column++) {
                double value = expectedGrid.values()[row][column];
                double found =
                        actualGrid.at(expectedGrid.x()[column], expectedGrid.y()[row]);
                difference = Math.max(difference, Math.abs(found - value));
                peak = Math.max(peak, value);
            }
        }
        return difference / peak;
    }

    /** A density with a row of values for each y. A 1D density has a single row. */
    private record Grid(double[] x, double[] y, double[][] values) {
        static Grid of(JsonNode density) {
            double[] x = numbers(density.required("x"));
            JsonNode values = density.required("values");
            return density.has("y")
                    ? new Grid(
                            x,
                            numbers(density.get("y")),
                            values.valueStream().map(Json::numbers).toArray(double[][]::new))
                    : new Grid(x, new double[] {0}, new double[][] {numbers(values)});
        }

        double at(double pointX, double pointY) {
            return interpolate(y, pointY, row -> interpolate(x, pointX, column -> values[row][column]));
        }

        /** Interpolates linearly. Stored points are rounded, so one beyond the axis takes the value at its end. */
        private static double interpolate(double[] axis, double point, IntToDoubleFunction valueAt) {
            int found = Arrays.binarySearch(axis, Math.max(axis[0], Math.min(point, axis[axis.length - 1])));
            if (found >= 0) {
                return valueAt.applyAsDouble(found);
            }
            int above = -found - 1;
            double fraction = (point - axis[above - 1]) / (axis[above] - axis[above - 1]);
            return (1 - fraction) * valueAt.applyAsDouble(above - 1) + fraction * valueAt.applyAsDouble(above);
        }
    }
}
