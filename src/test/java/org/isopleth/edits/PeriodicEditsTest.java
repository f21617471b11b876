package org.isopleth.edits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;

import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicEditsTest {
    private static final Bounds TURN = new Bounds(0, 360);
    private static final double[] PHI = map(gaussian(1, 8000), x -> TURN.wrapped(350 + 10 * x));

    /** Has the same angle twice: as x with no period, and as phi with one. */
    private static ToyRun run() {
        return ToyRun.of(PHI).with(Parameter.named("phi").withBounds(TURN, true), PHI);
    }

    private static List<String> warnings(String... edits) {
        return run().edited(edits).edited().selected().warnings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -20 < phi < 10        | wrap phi -180 180
            abs(phi) < 20         | wrap phi -180 180
            340 < phi < 370       | wrap phi 180 540
            abs(phi - 355) < 10   | wrap phi 180 540
            -200 < phi < 10       | wrap phi -270 90
            phi < 5000            | wrap phi 180 540
            -20 < x < 10          | wrap x -180 180
            """)
    void aNumberOutsideTheStoredRangeIsOfferedAWrap(String condition, String step) {
        assertThat(warnings("cut " + condition)).singleElement().asString().endsWith(step);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 < phi < 10",
                "340 <= phi <= 360",
                "phi > 340 or phi < 10",
                "cos(phi*pi/180) > 0.9",
                "log(phi) > 1"
            })
    void aCutThatMeansWhatItSaysHasNoWarning(String condition) {
        assertThat(warnings("cut " + condition)).isEmpty();
    }

    @Test
    void theOfferedStepKeepsWhatWasMeant() {
        Analysis cut = run().edited("wrap phi -180 180", "cut -20 < phi < 10");

        assertThat(cut.edited().outcomes().get(1).probability()).isCloseTo(0.82, within(0.02));
        assertThat(cut.edited().selected().warnings()).isEmpty();
    }

    @Test
    void endsMayBeWrittenWithPi() {
        assertThat(run().edited("derive r = phi*pi/180; bounds = 0 2*pi periodic", "wrap r -pi pi")
                        .parameter("r")
                        .bounds())
                .isEqualTo(new Bounds(-Math.PI, Math.PI));
        assertThatThrownBy(() -> EditText.parse("wrap r 0 2pi")).hasMessageContaining("2*pi");
    }

    @Test
    void aWrapMayFoldTheDeclaredPeriodButNotChangeItsUnit() {
        assertThatThrownBy(() -> run().edited("wrap phi -3.14159 3.14159").samples())
                .hasMessageContaining("has a period of 360, but these ends are 6.28318 apart");
        assertThat(run().edited("wrap phi 0 180").column("phi").max()).isLessThan(180);
    }
}
