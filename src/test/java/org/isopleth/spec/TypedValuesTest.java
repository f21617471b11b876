package org.isopleth.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.isopleth.core.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedValuesTest {
    @ParameterizedTest
    @ValueSource(strings = {"a = -0.5, t[1,2] = 7e1 ± 2", "a=-.5 t[1,2]=70+-2", " a = −0.5;\nt[1,2] = 70 +/- 2,"})
    void readsValuesHoweverTheyAreSeparated(String typed) {
        TypedValues read = TypedValues.parse(typed);
        assertThat(read).isEqualTo(new TypedValues(Map.of("a", -0.5, "t[1,2]", 70.0), Map.of("t[1,2]", 2.0)));
        assertThat(TypedValues.parse(read.text())).isEqualTo(read);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0.3", "a = 0,3", "a = 1, a = 2", "a = 1e999", "a = 3x"})
    void refusesWhatCouldBeMisread(String typed) {
        assertThatThrownBy(() -> TypedValues.parse(typed)).isInstanceOf(BadInputException.class);
    }

    @Test
    void typedErrorsBecomeVariances() {
        assertThat(Gaussians.typed(1, "a = 1 +- 0.1, b = 2 +- 3", "", false).matrix())
                .containsExactly(List.of(0.01, 0.0), List.of(0.0, 9.0));
        assertThatThrownBy(() -> Gaussians.typed(1, "a = 1 +- 0.1", "4", false)).hasMessageContaining("either");
    }
}
