package org.isopleth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isopleth.samples.Draws.gaussian;
import static org.isopleth.samples.Draws.map;
import static org.isopleth.samples.Draws.uniform;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.isopleth.analysis.Analysis;
import org.isopleth.report.table.LimitTable;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.ToyRun;
import org.junit.jupiter.api.Test;

class ShiftBasisTest {
    private static final String DEGREES = "limits[x]=0 360 periodic";
    private static final String RADIANS = "limits[x]=0 6.283185307179586 periodic";

    private static ToyRun angle(double mean, double sd, double period) {
        return ToyRun.of(map(gaussian((long) mean, 8000), x -> new Bounds(0, period).wrapped(mean + sd * x)));
    }

    private static ComparisonReport compare(Analysis first, Analysis second) {
        return ComparisonReport.of(
                new TitledPosterior("A", first), new TitledPosterior("B", second), List.of("x"), List.of());
    }

    private static LimitTable table(Analysis first, Analysis second) {
        return LimitTable.of(
                List.of(new TitledPosterior("A", first), new TitledPosterior("B", second)),
                List.of("x"),
                Map.of(),
                List.of(0.68),
                new LimitTable.Extras(false, OptionalInt.of(0), false));
    }

    private static String shiftIn(LimitTable table) {
        return table.rows().get(0).entries().get(1).shift().text();
    }

    private static void assertNoShift(Analysis first, Analysis second, String reason) {
        ComparisonReport found = compare(first, second);
        assertThat(found.cells(found.shifts().get(0)).subList(2, 4))
                .allMatch(cell -> cell.text().isEmpty());
        assertThat(found.warnings()).anyMatch(warning -> warning.contains(reason));
        assertThat(shiftIn(table(first, second))).isEmpty();
    }

    @Test
    void aPeriodThatOneRunDeclaresHoldsForBoth() {
        Analysis declared = angle(350, 10, 360).analyse(DEGREES);
        Analysis plain = angle(355, 10, 360).analyse();

        assertThat(compare(declared, plain).shifts().get(0).inFirstSd()).isCloseTo(0.5, within(0.05));
        assertThat(compare(plain, declared).shifts().get(0).inFirstSd()).isCloseTo(-0.5, within(0.05));
        assertThat(compare(declared, plain).warnings())
                .singleElement()
                .asString()
                .contains("periodic in both");
        assertThat(shiftIn(table(declared, plain))).matches("\\+0\\.(4[5-9]|5[0-5]).*");
        assertThat(shiftIn(table(plain, declared))).matches("-0\\.(4[5-9]|5[0-5]).*");
    }

    @Test
    void anglesInDifferentUnitsHaveNoShift() {
        Analysis radians = angle(6.2, 0.2, 2 * Math.PI).analyse(RADIANS);

        assertNoShift(angle(350, 10, 360).analyse(DEGREES), radians, "its period is 360 in one run");
        assertNoShift(
                angle(350, 10, 360).analyse(DEGREES),
                angle(6.2, 0.2, 2 * Math.PI).analyse(),
                "do not fit");
        assertNoShift(radians, angle(350, 0.2, 360).analyse(), "do not fit");
    }

    @Test
    void aPeakAcrossEndsThatNeitherRunDeclaresHasNoShiftOrTension() {
        Analysis first = angle(350, 10, 360).analyse();
        Analysis second = angle(355, 10, 360).analyse();

        assertNoShift(first, second, "periodic in neither run");
        assertThat(compare(first, second).tension()).isEmpty();
    }

    @Test
    void aParameterWithNoLimitHasNoShift() {
        ToyRun flat = ToyRun.of(map(uniform(1, 8000), x -> 360 * x));

        assertNoShift(flat.analyse(DEGREES), angle(100, 10, 360).analyse(DEGREES), "has no limit: x");
        assertNoShift(angle(100, 10, 360).analyse(), flat.analyse("limits[x]=0 360"), "has no limit: x");
    }
}
