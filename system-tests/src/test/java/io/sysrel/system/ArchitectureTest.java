package io.sysrel.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] SERVICES = {"orchestrator", "surrogate", "sampler", "worker"};
    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse.microprofile..", "org.apache.kafka.."
    };
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("io.sysrel");

    @Test
    void arrowsPointOneWayAndNoServiceKnowsAnother() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module : new String[] {"core", "protocol", "transport", "report", "cli"}) {
            layers = layers.layer(module).definedBy("io.sysrel." + module + "..");
        }
        for (String service : SERVICES) {
            layers = layers.layer(service)
                    .definedBy("io.sysrel." + service + "..")
                    .whereLayer(service)
                    .mayOnlyAccessLayers(
                            service.equals("orchestrator")
                                    ? new String[] {"report", "transport", "protocol", "core"}
                                    : new String[] {"transport", "protocol", "core"});
        }
        layers.whereLayer("transport")
                .mayOnlyAccessLayers("protocol", "core")
                .whereLayer("report")
                .mayOnlyAccessLayers("protocol", "core")
                .whereLayer("protocol")
                .mayOnlyAccessLayers("core")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void coreKnowsNoJson() {
        noClasses()
                .that()
                .resideInAPackage("io.sysrel.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.fasterxml..", "org.yaml..")
                .check(PRODUCT);
    }

    @Test
    void whatRunSharesWithTheServicesKnowsNeitherQuarkusNorKafka() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.sysrel.core..",
                        "io.sysrel.protocol..",
                        "io.sysrel.orchestrator.(study|journal|drive)..",
                        "io.sysrel.report..",
                        "io.sysrel.worker.model..",
                        "io.sysrel.cli.local..")
                .or()
                .haveSimpleNameEndingWith("Handler")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(FRAMEWORKS)
                .check(PRODUCT);
    }

    @Test
    void theStateMachineHasNoClockRandomnessOrFiles() {
        noClasses()
                .that()
                .resideInAPackage("io.sysrel.orchestrator.study..")
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io\\.File.*|nio\\.file\\..*|net\\..*|time\\.(Clock|Instant)|util\\.(Random|UUID))")
                .check(PRODUCT);
    }

    @Test
    void onlyWorkersAndTheCommandStartProcesses() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.sysrel.worker.model..", "io.sysrel.cli.up..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(ProcessBuilder.class, Process.class)
                .check(PRODUCT);
    }
}
