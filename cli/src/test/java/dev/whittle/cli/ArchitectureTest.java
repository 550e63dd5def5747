package dev.whittle.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Each module, and those that it may import. */
    private static final Map<String, List<String>> MODULES = Map.of(
            "engine",
            List.of(),
            "flatzinc",
            List.of("engine"),
            "serialization",
            List.of("engine"),
            "tls",
            List.of(),
            "cluster",
            List.of("engine", "serialization", "tls"),
            "client",
            List.of("engine", "serialization", "tls", "cluster"),
            "server",
            List.of("engine", "flatzinc", "serialization", "tls", "cluster", "client"),
            "api",
            List.of("engine", "flatzinc", "serialization", "cluster", "client"),
            "bench",
            List.of("engine", "flatzinc", "serialization", "cluster", "client", "api"),
            "cli",
            List.of("engine", "flatzinc", "serialization", "tls", "cluster", "client", "server", "api", "bench"));

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.whittle");

    @Test
    void seesEveryModule() {
        Set<String> seen = PRODUCT.stream().map(ArchitectureTest::module).collect(Collectors.toSet());
        assertEquals(MODULES.keySet(), seen);
    }

    @Test
    void importsPointOneWay() {
        MODULES.forEach((module, allowed) -> {
            String[] forbidden = MODULES.keySet().stream()
                    .filter(other -> !other.equals(module) && !allowed.contains(other))
                    .map(ArchitectureTest::packages)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(packages(module))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(forbidden)
                    .check(PRODUCT);
        });
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.whittle.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** A nested class is known by its owner's name, and the public API has its own Model, Solution and so on. */
    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> packagesByName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .filter(type -> !isPublicApi(type))
                .collect(Collectors.groupingBy(
                        JavaClass::getSimpleName,
                        TreeMap::new,
                        Collectors.mapping(JavaClass::getPackageName, Collectors.toList())));
        packagesByName.values().removeIf(packages -> packages.size() == 1);
        assertEquals(Map.of(), packagesByName, "rename one of each, but never a stored constraint record");
    }

    @Test
    void eachLibraryStaysInItsModule() {
        Map.of("akka..", "cluster", "picocli..", "cli", "ch.qos..", "cli")
                .forEach((library, module) -> noClasses()
                        .that()
                        .resideOutsideOfPackage(packages(module))
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(PRODUCT));
    }

    @Test
    void theEngineHasNoThreadsAndNoInputOrOutput() {
        String threads =
                "java\\.lang\\.(Thread|Process.*|Runtime)|java\\.util\\.Timer|java\\.util\\.concurrent\\.[\\w$]*"
                        + "(Executor|Future|ForkJoin|Latch|BlockingQueue)[\\w$]*";
        String inputOrOutput = "java\\.(io\\.(?!Serializable)|net\\.|nio\\.(file|channels)\\.).*|org\\.slf4j\\..*";
        noClasses()
                .that()
                .resideInAPackage(packages("engine"))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(threads + "|" + inputOrOutput)
                .check(PRODUCT);
    }

    private static boolean isPublicApi(JavaClass type) {
        return type.getPackageName().equals("dev.whittle.api")
                && type.getModifiers().contains(JavaModifier.PUBLIC);
    }

    private static String module(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    private static String packages(String module) {
        return "dev.whittle." + module + "..";
    }
}
