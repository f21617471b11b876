package org.isopleth.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isopleth.report.catalog.ReportTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandJvmTest {
    @Test
    void takesOnlyCommandsOnSamplesWhoseFilesItCanReach() {
        assertThat(CommandJvm.shouldRun(List.of("stats", "chains/base"))).isTrue();
        assertThat(List.of(
                        List.<String>of(),
                        List.of("serve"),
                        List.of("paper-figures"),
                        List.of("restore", "a.zip"),
                        List.of("--port", "80"),
                        List.of("backup", "a.zip"),
                        List.of("plot", "--spec", "/dev/fd/63"),
                        List.of("stats", "x".repeat(9000))))
                .noneMatch(CommandJvm::shouldRun);
    }

    @Test
    void passesOnMemoryAndPropertiesAndGivesWayToAnyOtherOption() {
        List<String> own = List.of("-Xmx16g", "-Duser.language=de", "-XX:MaxRAMPercentage=70");
        assertThat(CommandJvm.canInherit(own)).isTrue();
        assertThat(CommandJvm.command("java", own, "isopleth.jar", List.of())).containsSequence(own);
        assertThat(CommandJvm.canInherit(List.of("-Xmx16g", "-XX:+UseG1GC"))).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "@file", "a \"b\" \\", "Ω*\n😀"})
    void aWordArrivesAsItWas(String word) {
        assertThat(CommandProcess.encoded(word)).matches("[\\w=-]+");
        assertThat(CommandProcess.decoded(CommandProcess.encoded(word))).isEqualTo(word);
    }

    @Test
    void takesEveryReport() {
        assertThat(ReportTypes.ALL).allMatch(report -> CommandJvm.shouldRun(List.of(report.name())));
    }
}
