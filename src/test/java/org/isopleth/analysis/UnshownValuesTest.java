package org.isopleth.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.summary.PublishedValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnshownValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mnu    | It has none of the parameters that are shown. It has mnu.
            H_O    | It has none of the parameters that are shown. It has H_O. If its H_O is meant to be H0, rename it.
            S8 h0  | If its h0 is meant to be H0, rename it.
            H0 h0  | ''
            S8 mnu | ''
            """)
    void aValueThatIsNotShownIsNamed(String names, String warning) {
        var values = Arrays.stream(names.split(" "))
                .collect(Collectors.toMap(name -> name, name -> PublishedValue.parse("1 +- 1")));
        assertThat(
                        UnshownValues.of(new PublishedPosterior("A", values, Settings.DEFAULTS), List.of("H0", "S8"))
                                .stream()
                                .map(Warning::text)
                                .collect(Collectors.joining()))
                .isEqualTo(warning);
    }
}
