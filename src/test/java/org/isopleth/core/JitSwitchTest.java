package org.isopleth.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class JitSwitchTest {
    @Test
    void theSwitchTakesOnlyOnAndOff() {
        assertThat(JitSwitch.isOn("")).isTrue();
        assertThat(JitSwitch.isOn("on")).isTrue();
        assertThat(JitSwitch.isOn("off")).isFalse();
        assertThatThrownBy(() -> JitSwitch.isOn("no")).hasMessage("ISOPLETH_JIT_DIRECTIVES needs on or off, not no");
    }
}
