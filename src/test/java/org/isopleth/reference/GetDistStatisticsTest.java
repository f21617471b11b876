package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.reference.Json.list;
import static org.isopleth.reference.Json.number;
import static org.isopleth.reference.Json.numbers;
import static org.isopleth.reference.Json.parameter;
import static org.isopleth.reference.Json.parameterNames;
import static org.isopleth.reference.Json.text;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares moments and limits with GetDist's stored results. Tolerances are in standard deviations. */
class GetDistStatisticsTest {
    /** Both programs take the same sums, so only the rounding of the stored numbers is allowed for. */
    private static final double MOMENT_TOLERANCE = 1e-9;

    /**
     * A quantile may fall on the next sample, and the end of a highest-density interval depends on the kernel and its
     * grid. The largest difference is 0.0033.
     */
    private static final double LIMIT_TOLERANCE = 0.005;

    @ParameterizedTest
    @MethodSource("org.isopleth.reference.GetDistCase#all")
    void meansStandardDeviationsAndLimitsAgree(GetDistCase stored) {
        JsonNode stats = stored.actual("stats", parameterNames(stored.expected()));

        assertThat(number(stats, "rows")).isEqualTo(number(stored.expected(), "rows"));
        assertThat(parameterNames(stats)).isNotEmpty().isEqualTo(parameterNames(stored.expected()));
        for (String name : parameterNames(stats)) {
            JsonNode actual = parameter(stats, name);
            JsonNode expected = parameter(stored.expected(), name);
            for (String moment : List.of("mean", "sd")) {
                assertThat(number(actual, moment))
                        .as("%s of %s", moment, name)
                        .isCloseTo(number(expected, moment), within(MOMENT_TOLERANCE * number(expected, "sd")));
            }
            // These two kinds of limits differ on purpose, and have tests of their own below.
            if (!actual.required("periodic").asBoolean() && !name.equals("planets")) {
                assertLimitsAgree(actual, expected);
            }
        }
    }

    static Stream<GetDistCase> casesWithCovariances() {
        return GetDistCase.all().filter(stored -> stored.expected().has("covariance"));
    }

    @ParameterizedTest
    @MethodSource("casesWithCovariances")
    void covariancesAgree(GetDistCase stored) {
        JsonNode actual = stored.actual("correlations").required("covariance");
        JsonNode expected = stored.expected().required("covariance");

        assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            for (int j = 0; j < expected.size(); j++) {
                double scale = Math.sqrt(numbers(expected.get(i))[i] * numbers(expected.get(j))[j]);
                assertThat(numbers(actual.get(i))[j])
                        .as("covariance of parameters %d and %d", i, j)
                        .isCloseTo(numbers(expected.get(i))[j], within(MOMENT_TOLERANCE * scale));
            }
        }
    }

    @Test
    void theStoredCasesHaveEveryKindOfLimit() {
        assertThat(GetDistCase.all().flatMap(stored -> stored.expected().findValuesAsText("kind").stream()))
                .containsOnly("two-tail", "upper", "lower", "none");
    }

    /** GetDist smooths whole numbers. Isopleth gives their quantiles: see "Where it differs" in docs/evidence/method.md. */
    @Test
    void limitsOfWholeNumbersAreGetDistsRounded() {
        GetDistCase stored = GetDistCase.firstOf("orbit");
        List<JsonNode> actual = list(parameter(stored.actual("stats", List.of("planets")), "planets"), "limits");
        List<JsonNode> expected = list(parameter(stored.expected(), "planets"), "limits");

        assertThat(actual).hasSize(3);
        for (int level = 0; level < actual.size(); level++) {
            assertThat(text(actual.get(level), "kind")).isEqualTo(text(expected.get(level), "kind"));
            for (String end : endsOf(expected.get(level))) {
                assertThat(number(actual.get(level), end)).isEqualTo(Math.rint(number(expected.get(level), end)));
            }
        }
    }

    /** The peak lies across 0°, so GetDist finds a high density at both bounds. See docs/evidence/method.md. */
    @Test
    void aPeriodicPeakAcrossTheBoundsHasLimitsWhereGetDistGivesNone() {
        GetDistCase stored = GetDistCase.firstOf("orbit");

        assertThat(parameter(stored.expected(), "omega").findValuesAsText("kind"))
                .containsOnly("none");
        assertThat(parameter(stored.actual("stats", List.of("omega")), "omega").findValuesAsText("kind"))
                .containsOnly("two-tail");
    }

    private static void assertLimitsAgree(JsonNode actualParameter, JsonNode expectedParameter) {
        List<JsonNode> actualLimits = list(actualParameter, "limits");
        List<JsonNode> expectedLimits = list(expectedParameter, "limits");
        double tolerance = LIMIT_TOLERANCE * number(expectedParameter, "sd");

        assertThat(actualLimits).isNotEmpty().hasSameSizeAs(expectedLimits);
        for (int index = 0; index < expectedLimits.size(); index++) {
            JsonNode actual = actualLimits.get(index);
            JsonNode expected = expectedLimits.get(index);
            String what = text(expectedParameter, "name") + " at " + text(expected, "level");
            assertThat(number(actual, "level")).as(what).isEqualTo(number(expected, "level"));
            assertThat(text(actual, "kind")).as(what).isEqualTo(text(expected, "kind"));
            for (String end : endsOf(expected)) {
                assertThat(number(actual, end))
                        .as("%s limit of %s", end, what)
                        .isCloseTo(number(expected, end), within(tolerance));
            }
        }
    }

    private static List<String> endsOf(JsonNode storedLimit) {
        return Stream.of("lower", "upper").filter(storedLimit::has).toList();
    }
}
