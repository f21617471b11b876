package org.isopleth.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OptimiserTest {
    @Test
    void javaTakesTheDirectives() {
        assertThat(Optimiser.direct()).isTrue();
    }
}
