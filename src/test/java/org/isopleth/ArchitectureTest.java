package org.isopleth;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "samples",
            "formula",
            "formats",
            "diagnostics",
            "edits",
            "fitting",
            "density",
            "summary",
            "analysis",
            "report",
            "drawing",
            "spec",
            "figure",
            "batch",
            "lab",
            "lessons",
            "library",
            "api",
            "web",
            "server",
            "cli",
            "launch");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.isopleth");

    @Test
    void eachPackageKnowsOnlyThoseBeforeIt() {
        classes().should().resideInAnyPackage(packages(0, LAYERS.size())).check(CLASSES);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layer, LAYERS.size()))
                    .check(CLASSES);
        }
    }

    @Test
    void springAndVaadinStayOutOfTheEngineAndTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.isopleth.library", "org.isopleth.api", "org.isopleth.web", "org.isopleth.server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "com.vaadin..")
                .check(CLASSES);
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(name -> "org.isopleth." + name)
                .toArray(String[]::new);
    }
}
