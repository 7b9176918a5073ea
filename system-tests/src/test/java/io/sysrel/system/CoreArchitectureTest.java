package io.sysrel.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds core to the map in docs/architecture.md. */
class CoreArchitectureTest {
    private static final String INTERNAL = "io.sysrel.core.internal.";
    private static final int MOST_FILES = 25;
    private static final List<String> GROUPS =
            List.of("math", "problem", "runs", "emulator", "estimate", "question", "learning");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("io.sysrel");

    /** The packages as the map lists them, each with its group before it. */
    private static List<String> map() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("sysrel.root"), "docs/architecture.md"));
        return page.substring(page.indexOf("### The packages"))
                .lines()
                .dropWhile(line -> !line.startsWith("| `"))
                .takeWhile(line -> line.startsWith("| `"))
                .map(line -> line.split("`", -1)[1])
                .toList();
    }

    private static String[] internal(String... names) {
        return Stream.of(names).map(name -> INTERNAL + name).toArray(String[]::new);
    }

    private static List<String> files(Predicate<JavaClass> wanted) {
        return PRODUCT.stream()
                .filter(wanted)
                .map(type -> type.getName().replaceAll("\\$.*", ""))
                .distinct()
                .toList();
    }

    private static boolean uses(JavaClass type, String prefix) {
        return type.getDirectDependenciesFromSelf().stream()
                .anyMatch(dependency -> dependency.getTargetClass().getName().startsWith(prefix));
    }

    @Test
    void theMapListsEveryPackageAndEachUsesOnlyThoseAboveIt() throws IOException {
        List<String> map = map();
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith(INTERNAL))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        map.stream().map(name -> INTERNAL + name).toList());
        for (int k = 0; k < map.size() - 1; k++) {
            noClasses()
                    .that()
                    .resideInAPackage(INTERNAL + map.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(map.stream()
                            .skip(k + 1)
                            .map(name -> INTERNAL + name)
                            .toArray(String[]::new))
                    .check(PRODUCT);
        }
    }

    @Test
    void theMapKeepsEachGroupTogetherAndInItsOrder() throws IOException {
        assertThat(map().stream().map(name -> GROUPS.indexOf(name.split("\\.", -1)[0])))
                .doesNotContain(-1)
                .isSorted();
    }

    @Test
    void aQuestionSeesEstimatesAndNotHowTheyAreLearned() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "question..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(internal("emulator..", "estimate.posterior", "estimate.check"))
                .check(PRODUCT);
    }

    @Test
    void theLearnerKnowsNoQuestionByName() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL + "learning..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INTERNAL + "question.*")
                .check(PRODUCT);
    }

    @Test
    void noPackageOutgrowsOneJob() {
        assertThat(files(type -> true).stream()
                        .collect(Collectors.groupingBy(
                                name -> name.substring(0, name.lastIndexOf('.')), Collectors.counting())))
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_FILES));
    }

    @Test
    void onlyTheSettingsAndTheMethodKnowWhichMethodIsInUse() {
        assertThat(files(type ->
                        type.getName().startsWith("io.sysrel.core.") && uses(type, "io.sysrel.core.Settings$Method")))
                .containsExactlyInAnyOrder("io.sysrel.core.Settings", INTERNAL + "learning.method.Method");
    }

    /** For each main source of some modules, its imports of core's internal types. */
    private static List<List<String>> imports(String... modules) throws IOException {
        List<List<String>> imports = new ArrayList<>();
        for (String module : modules) {
            try (Stream<Path> sources =
                    Files.walk(Path.of(System.getProperty("sysrel.root"), module, "src/main/java"))) {
                for (Path source : sources.filter(Files::isRegularFile).toList()) {
                    imports.add(Files.readAllLines(source).stream()
                            .filter(line -> line.contains(INTERNAL))
                            .toList());
                }
            }
        }
        return imports;
    }

    @Test
    void fewFilesOfTheOrchestratorAndTheCommandReachIntoCore() throws IOException {
        assertThat(imports("orchestrator", "cli").stream().filter(own -> !own.isEmpty()))
                .hasSizeBetween(1, 6);
    }

    @Test
    void otherModulesImportFewOfCoresInternalTypes() throws IOException {
        assertThat(imports(
                                "protocol",
                                "report",
                                "transport",
                                "orchestrator",
                                "surrogate-service",
                                "sampler-service",
                                "evaluator-worker",
                                "cli")
                        .stream()
                        .flatMap(List::stream)
                        .distinct())
                .hasSizeBetween(1, 40);
    }

    @Test
    void otherModulesLearnOnlyThroughTheLearner() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.sysrel.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(internal(
                        "learning.method",
                        "learning.stopping",
                        "learning.estimator",
                        "estimate.estimand",
                        "estimate.check",
                        "estimate.posterior",
                        "estimate.diagnosis",
                        "estimate.explanation",
                        "math.rareevent",
                        "emulator.fit"))
                .check(PRODUCT);
    }
}
