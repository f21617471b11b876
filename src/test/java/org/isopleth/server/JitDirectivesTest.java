package org.isopleth.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JitDirectivesTest {
    @Test
    void javaTakesTheDirectives() {
        assertThat(JitDirectives.direct()).isTrue();
    }
}
