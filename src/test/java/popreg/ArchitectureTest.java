package popreg;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.Tally;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("popreg");

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "register, register",
    "demography, register",
    "intake, register demography",
    "simulation, register demography",
    "kafka, register demography avro",
    "topology, register kafka avro",
    "annual, register demography kafka avro",
    "publish, register demography",
    "web, register demography publish",
  })
  void importsPointOneWay(String name, String allowed) {
    String[] packages =
        Stream.of((name + " " + allowed).split(" "))
            .map(p -> "popreg." + p + "..")
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("popreg." + name + "..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("popreg..").and(resideInAnyPackage(packages).negate()))
        .check(SOURCE);
  }

  @Test
  void intakeHasNoPackageCycles() {
    slices()
        .matching("popreg.(**)")
        .should()
        .beFreeOfCycles()
        .check(SOURCE.that(resideInAnyPackage("popreg.intake..")));
  }

  @Test
  void rulesAndMethodsNeedOnlyTheJdkAndMathematics() {
    classes()
        .that()
        .resideInAnyPackage("popreg.register..", "popreg.demography..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "popreg..",
            "java.lang..",
            "java.util..",
            "java.math",
            "java.text",
            "java.time..",
            "java.nio",
            "java.nio.charset",
            "java.security",
            "javax.crypto..",
            "org.jspecify..",
            "org.apache.commons.math3..")
        .check(SOURCE);
  }

  @Test
  void onlyTheKafkaSideAndTheCommandsKnowKafkaAvroOrSql() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "popreg.kafka..",
            "popreg.topology..",
            "popreg.annual..",
            "popreg.avro..",
            "popreg.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "java.sql..")
        .check(SOURCE);
  }

  @Test
  void outputsGetNoCountButThroughTheDoorOfDisclosureControl() {
    noClasses()
        .that()
        .resideInAnyPackage("popreg.publish..", "popreg.web..", "popreg.cli..")
        .should()
        .callMethod(Tally.class, "count")
        .orShould()
        .callMethod(Figures.class, "count", Measure.class)
        .check(SOURCE);
  }

  @Test
  void rulesMethodsAndExportsNeverReadTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "popreg.register..", "popreg.demography..", "popreg.simulation..", "popreg.publish..")
        .should()
        .callMethodWhere(
            target(nameMatching("now|currentTimeMillis|nanoTime|system(UTC|DefaultZone)?")))
        .check(SOURCE);
  }
}
