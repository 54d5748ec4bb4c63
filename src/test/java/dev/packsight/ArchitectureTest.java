package dev.packsight;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.springframework.modulith.core.ApplicationModules;

/** The lines that docs/architecture.md draws. */
class ArchitectureTest {

    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackagesOf(Packsight.class);

    private static final List<String> MODELS = List.of("range", "life", "capacity", "fade", "stages");

    /** The shared mathematics, and every sub-package of a model. */
    private static final String[] PLAIN_JAVA = packages(
            Stream.concat(Stream.of("numerics", "physics"), MODELS.stream().map(model -> model + ".*"))
                    .toList());

    @Test
    void modulesHaveNoCyclesAndUseOnlyWhatOthersPublish() {
        ApplicationModules.of(Packsight.class).verify();
    }

    @Test
    void historyIsDerivedInOneDirection() {
        SlicesRuleDefinition.slices()
                .matching("dev.packsight.history.(*)..")
                .should()
                .beFreeOfCycles()
                .check(SOURCE);
    }

    @Test
    void algorithmsArePlainJava() {
        List<String> allowed = new ArrayList<>(List.of(PLAIN_JAVA));
        allowed.addAll(List.of(
                "java..",
                "org.apache.commons..",
                "org.apiguardian..",
                "org.jspecify..",
                "org.springframework.modulith..",
                "com.fasterxml.jackson.annotation.."));

        classes()
                .that()
                .resideInAnyPackage(PLAIN_JAVA)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed.toArray(String[]::new))
                .check(SOURCE);
    }

    @Test
    void onlyHealthKnowsAModelAndChargingKnowsRange() {
        for (String model : MODELS) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages(packages(
                            model.equals("range") ? List.of(model, "health", "charging") : List.of(model, "health")))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(List.of(model)))
                    .check(SOURCE);
        }
    }

    @Test
    void everyPackageIsCheckedForNullness() {
        assertThat(SOURCE.stream().map(JavaClass::getPackage).distinct())
                .allSatisfy(found -> assertThat(found.isAnnotatedWith(NullMarked.class))
                        .as(found.getName())
                        .isTrue());
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "dev.packsight." + name + "..").toArray(String[]::new);
    }
}
