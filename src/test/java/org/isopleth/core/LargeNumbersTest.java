package org.isopleth.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LargeNumbersTest {
    @Test
    void aLargeNumberIsInFullOnlyIfItHasAllItsDigits() {
        assertThat(Numbers.brief(1126259462.4157, 14)).isEqualTo("1126259462.4157");
        assertThat(Numbers.brief(1126259462.4157, 3)).isEqualTo("1.13e9");
        assertThat(Numbers.exact(1e12)).isEqualTo("1e12");
    }

    @Test
    void aGivenNumberKeepsWhatWasTypedButNotItsRoundingErrors() {
        assertThat(Numbers.given(1126259462.4157, 6)).isEqualTo("1126259462.4157");
        assertThat(Numbers.given(0.1 + 0.2, 6)).isEqualTo("0.3");
        assertThat(Numbers.given(1126259462 + 1.0 / 3, 6)).isEqualTo("1126259462.3333");
    }

    @Test
    void closeValuesGetTheFiguresThatTellThemApart() {
        assertThat(Numbers.toldApart(List.of(1126259462.412669, 1126259462.414962), 5))
                .containsExactly("1126259462.4127", "1126259462.415");
        assertThat(Numbers.toldApart(List.of(0.1234567, Double.NaN, 2.0), 3)).containsExactly("0.123", "NaN", "2");
    }
}
