package org.isopleth;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String ROOT = "org.isopleth.";
    private static final int MAX_FILES_IN_A_PACKAGE = 34;

    /** Each package may use only those before it. */
    private static final List<String> PACKAGES = List.of(
            "core",
            "numerics",
            "samples",
            "latex",
            "formula",
            "formats.io",
            "formats.parsed",
            "formats.table",
            "formats.array",
            "formats.sampler",
            "formats.container",
            "formats.results",
            "formats.export",
            "formats",
            "diagnostics.series",
            "diagnostics",
            "inference.evidence",
            "inference.nested",
            "inference.loo",
            "edits",
            "density",
            "density.adaptive",
            "density.repair",
            "summary",
            "summary.gaussian",
            "inference.tension",
            "work",
            "analysis.settings",
            "analysis.context",
            "analysis.estimates",
            "analysis.convergence",
            "analysis",
            "analysis.inference",
            "report.json",
            "report",
            "report.table",
            "report.runs",
            "report.inference",
            "report.catalog",
            "drawing",
            "spec",
            "spec.table",
            "revision",
            "figure.axis",
            "figure.panel",
            "figure.interval",
            "figure",
            "figure.chart",
            "paper",
            "batch",
            "python",
            "lab",
            "lessons",
            "workspace.model",
            "workspace.cluster",
            "workspace.store",
            "workspace.backup",
            "workspace.signin",
            "workspace.reading",
            "workspace",
            "service",
            "api",
            "web.manual",
            "web.ui",
            "web.session",
            "web.upload",
            "web.paper.adding",
            "web.explorer.state",
            "web.table",
            "web.explorer.forms",
            "web.explorer.panes",
            "web.explorer.inference",
            "web.explorer.editing",
            "web.explorer.controls",
            "web.explorer.sharing",
            "web.explorer",
            "web.grid",
            "web.site",
            "web.paper",
            "web.lab",
            "web",
            "server",
            "cli",
            "launch");

    private static final JavaClasses CLASSES = importMainClasses();

    /** The rules need only the names of the libraries' classes, and reading those classes would take most of the time. */
    private static JavaClasses importMainClasses() {
        return ArchConfiguration.withThreadLocalScope(configuration -> {
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter()
                    .withImportOption(new ImportOption.DoNotIncludeTests())
                    .importPackages("org.isopleth");
        });
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream().map(ArchitectureTest::packageOf).distinct())
                .containsExactlyInAnyOrderElementsOf(PACKAGES);
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> placeOf(use.getTargetClass()) > placeOf(use.getOriginClass()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noPackageIsTooLargeToSurvey() {
        Map<String, Long> files = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getName().matches(".*(\\$.*|package-info)"))
                .collect(Collectors.groupingBy(ArchitectureTest::packageOf, Collectors.counting()));
        assertThat(files)
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MAX_FILES_IN_A_PACKAGE));
    }

    @Test
    void springAndVaadinStayOutOfTheEngineAndTheCommandLine() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "workspace..", ROOT + "api", ROOT + "web..", ROOT + "server")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "com.vaadin..")
                .check(CLASSES);
    }

    @Test
    void onlyTheWorkspaceUsesTheStoreSoNothingCanBypassAccess() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "workspace..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + "workspace.cluster", ROOT + "workspace.store", ROOT + "workspace.reading")
                .check(CLASSES);
    }

    @Test
    void pagesAndRoutesUseNeitherTheCompositionRootNorBackups() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "server")
                .and()
                .haveNameNotMatching(".*\\.Storage(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName(ROOT + "workspace.Storage")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "workspace..", ROOT + "cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + "workspace.backup")
                .check(CLASSES);
    }

    @Test
    void pagesAndRoutesSignInOnlyThroughTheAuthenticator() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "workspace..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(ROOT + "workspace.signin.(?!Authenticator).*")
                .check(CLASSES);
    }

    @Test
    void onlyTheStoreUsesSql() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "workspace.store", ROOT + "workspace.cluster")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.sql..",
                        "javax.sql..",
                        "org.springframework.jdbc..",
                        "org.springframework.transaction..",
                        "org.flywaydb..",
                        "org.postgresql..",
                        "com.zaxxer..")
                .check(CLASSES);
    }

    @Test
    void theWorkspaceAndTheApiDoNotUseTeachingCode() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "workspace..", ROOT + "service", ROOT + "api")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + "lab", ROOT + "lessons")
                .check(CLASSES);
    }

    /** The one exception is the user's corrections, a value that the readers take and that settings and datasets hold. */
    @Test
    void theReadersAreUsedOnlyThroughFormatsAndExport() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + "formats..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage(ROOT + "formats.*")
                        .and(JavaClass.Predicates.resideOutsideOfPackage(ROOT + "formats.export"))
                        .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("ReadingCorrections"))))
                .check(CLASSES);
    }

    @Test
    void onlyPosteriorTellsSamplesFromExactDatasets() {
        assertThat(CLASSES.get(Analysis.class).getInstanceofChecksWithTypeOfSelf().stream()
                        .map(check -> check.getSourceCodeLocation().toString()))
                .isEmpty();
    }

    private static String packageOf(JavaClass type) {
        return type.getBaseComponentType().getPackageName().replace(ROOT, "");
    }

    /** Returns -1 for a class of a library. */
    private static int placeOf(JavaClass type) {
        return PACKAGES.indexOf(packageOf(type));
    }
}
