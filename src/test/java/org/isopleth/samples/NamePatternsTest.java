package org.isopleth.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NamePatternsTest {
    private static final List<String> NAMES = List.of("b[2]", "b[10]", "b[1,2]", "bb[1]", "chi2_a", "100*t", "100_t");

    private static List<String> expand(String... names) {
        return NamePatterns.expand(List.of(names), NAMES, Set.copyOf(NAMES));
    }

    @Test
    void aStarMatchesWholeNamesInTheirOwnOrderAndALiteralNameWins() {
        assertThat(expand("chi2_*", "b[*]", "b[2]")).containsExactly("chi2_a", "b[2]", "b[10]", "b[1,2]");
        assertThat(expand("b[*,*]", "100*t")).containsExactly("b[1,2]", "100*t");
        assertThat(NamePatterns.matches("ab*ba", "aba")).isFalse();
        assertThatThrownBy(() -> expand("c[*]")).hasMessageStartingWith("No parameter matches c[*]. There are b[2], ");
    }
}
