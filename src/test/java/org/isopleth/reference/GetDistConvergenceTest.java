package org.isopleth.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.reference.Json.list;
import static org.isopleth.reference.Json.number;
import static org.isopleth.reference.Json.numbers;
import static org.isopleth.reference.Json.parameter;
import static org.isopleth.reference.Json.parameterNames;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the convergence tests with GetDist's stored results. Raftery-Lewis is left out, because its figures differ
 * by up to a factor of four (docs/evidence/method.md).
 */
class GetDistConvergenceTest {
    /** R−1 is stored to ten significant figures, and this tolerance is relative. */
    private static final double R_MINUS_1_TOLERANCE = 1e-8;

    /** GetDist only prints these figures. Each tolerance is one unit of the last digit that it prints. */
    private static final Map<String, Double> PRINTED_TOLERANCES =
            Map.of("correlationLength", 0.01, "correlationRows", 0.01, "effectiveSamples", 1.0, "meanVariance", 1e-4);

    /** Upper limits agree to the printed digits. Lower limits differ by up to 0.0045, as docs/evidence/method.md allows. */
    private static final Map<String, Double> SPLIT_TOLERANCES = Map.of("upper", 1e-4, "lower", 0.006);

    static Stream<GetDistCase> casesWithConvergenceTests() {
        return GetDistCase.all().filter(stored -> stored.expected().has("convergence"));
    }

    @ParameterizedTest
    @MethodSource("casesWithConvergenceTests")
    void gelmanRubinCorrelationLengthsAndSplitTestsAgree(GetDistCase stored) {
        JsonNode actual = stored.actual("converge");
        JsonNode expected = stored.expected().required("convergence");

        assertThat(number(actual, "rMinus1") / number(expected, "rMinus1"))
                .as("R-1, over GetDist's")
                .isCloseTo(1, within(R_MINUS_1_TOLERANCE));
        assertThat(parameterNames(actual)).isNotEmpty().isEqualTo(parameterNames(expected));
        for (String name : parameterNames(expected)) {
            assertAgree(name, parameter(actual, name), parameter(expected, name));
        }
    }

    private static void assertAgree(String name, JsonNode actual, JsonNode expected) {
        PRINTED_TOLERANCES.forEach((figure, tolerance) -> assertThat(number(actual, figure))
                .as("%s of %s", figure, name)
                .isCloseTo(number(expected, figure), within(tolerance)));
        SPLIT_TOLERANCES.forEach((end, tolerance) -> {
            double[] splits = list(actual, "splitTests").stream()
                    .mapToDouble(test -> number(test, end))
                    .toArray();
            assertThat(splits)
                    .as("split tests of the %s limit of %s", end, name)
                    .containsExactly(numbers(expected.required("splitTests").required(end)), within(tolerance));
        });
    }
}
