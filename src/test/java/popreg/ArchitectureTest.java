package popreg;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.elements.ClassesShould;
import com.tngtech.archunit.lang.syntax.elements.ClassesShouldConjunction;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import popreg.demography.disclosure.Disclosure;
import popreg.kafka.AllowedSettings;
import popreg.kafka.serde.RegistryUrl;
import popreg.register.PerturbationTable;
import popreg.register.figures.Figures;
import popreg.register.figures.Measure;
import popreg.register.figures.Tally;
import popreg.tables.Precision;
import popreg.warehouse.Generation;

class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("popreg");

  @ParameterizedTest(name = "{0} may use {1}")
  @CsvSource({
    "language, language",
    "register, register",
    "demography, register",
    "intake, register demography",
    "simulation, register demography",
    "files, register",
    "audit, register files",
    "kafka, register demography files avro",
    "topology, register kafka files avro",
    "annual, register demography kafka files warehouse avro",
    "tables, register demography warehouse",
    "formats, register demography files warehouse tables",
    "report, register demography files warehouse tables formats",
    "web, register demography files audit warehouse tables formats report",
    "app, register demography intake simulation files audit kafka avro topology annual warehouse tables formats report",
    "service, register intake files audit kafka avro topology annual warehouse tables report app web",
  })
  void importsPointOneWay(String name, String allowed) {
    String[] packages =
        Stream.of((name + " language " + allowed).split(" "))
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
  void theWarehouseIsReadWithoutKafka() {
    noClasses()
        .that()
        .resideInAPackage("popreg.warehouse")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("popreg..")
                .and(
                    resideInAnyPackage(
                            "popreg.warehouse",
                            "popreg.register..",
                            "popreg.demography..",
                            "popreg.files")
                        .negate()))
        .check(SOURCE);
  }

  @Test
  void onlyTheUseCasesAndTheServiceBuildAWarehouse() {
    noClasses()
        .that()
        .resideOutsideOfPackages("popreg.warehouse.build", "popreg.app", "popreg.service")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("popreg.warehouse.build")
        .check(SOURCE);
    noClasses()
        .that()
        .resideInAPackage("popreg.warehouse.build")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "popreg.tables",
            "popreg.formats",
            "popreg.report..",
            "popreg.app",
            "popreg.service",
            "popreg.web..",
            "popreg.cli")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLineKnowsItsParserOrATerminal() {
    noClasses()
        .that()
        .resideOutsideOfPackage("popreg.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..", "popreg.cli")
        .check(SOURCE);
  }

  @Test
  void theCommandLineOpensNoTopicAndRunsNoTopology() {
    noClasses()
        .that()
        .resideInAPackage("popreg.cli")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "popreg.kafka..", "popreg.topology..", "popreg.annual..", "popreg.avro..")
                .and(belongToAnyOf(AllowedSettings.class, RegistryUrl.class).negate()))
        .check(SOURCE);
  }

  @Test
  void useCasesAndTheServiceTakeTheDateFromTheirClock() {
    noClasses()
        .that()
        .resideInAnyPackage("popreg.app", "popreg.service", "popreg.web..")
        .should()
        .callMethod(ZoneId.class, "systemDefault")
        .orShould()
        .callMethod(LocalDate.class, "now")
        .orShould()
        .callMethod(LocalDateTime.class, "now")
        .orShould()
        .callMethodWhere(target(nameMatching("system(UTC|DefaultZone)?")))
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
  void onlyTheWriteSideKnowsKafkaOrAvro() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "popreg.kafka..",
            "popreg.topology..",
            "popreg.annual..",
            "popreg.avro..",
            "popreg.warehouse.build",
            "popreg.app",
            "popreg.service")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
        .check(SOURCE);
  }

  @Test
  void onlyTheWarehouseAndTheAnnualWorkKnowSql() {
    noClasses()
        .that()
        .resideOutsideOfPackages("popreg.warehouse..", "popreg.annual..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.sql..", "org.duckdb..")
        .check(SOURCE);
  }

  private static ClassesShouldConjunction noMethodOrOutputShould(
      Function<ClassesShould, ClassesShouldConjunction> rule) {
    return rule.apply(
        noClasses()
            .that()
            .resideInAnyPackage(
                "popreg.demography..",
                "popreg.tables..",
                "popreg.formats..",
                "popreg.report..",
                "popreg.web..",
                "popreg.app..",
                "popreg.service..",
                "popreg.cli..")
            .and()
            .doNotBelongToAnyOf(Disclosure.class, Precision.class)
            .should());
  }

  @Test
  void methodsAndOutputsCannotLookIntoATally() {
    noMethodOrOutputShould(
            should ->
                should.accessTargetWhere(
                    JavaAccess.Predicates.targetOwner(type(Tally.class))
                        .and(
                            JavaAccess.Predicates.target(
                                nameMatching("count|cellKey|isZero|equals")))))
        .orShould()
        .callMethod(Figures.class, "count", Measure.class)
        .check(SOURCE);
  }

  @Test
  void methodsAndOutputsCannotChooseTheirDisclosure() {
    noMethodOrOutputShould(should -> should.accessField(Disclosure.class, "EXACT"))
        .orShould()
        .callMethod(Disclosure.class, "protectedBy", PerturbationTable.class)
        .orShould()
        .callConstructor(Disclosure.class, ToIntFunction.class, int.class)
        .check(SOURCE);
  }

  /**
   * The others go through {@code Tables.registers}. The exceptions have rows of persons, and are
   * exact.
   */
  @Test
  void onlyTheEngineOpensTheAnnualRegisters() {
    noClasses()
        .that()
        .haveNameNotMatching(
            ".*\\.(Tables|ProtectedRegisters|ExportFiles|OvercoverageAnswer|ResearchExtract)")
        .should()
        .callMethod(Generation.class, "annualRegisters")
        .check(SOURCE);
  }

  @Test
  void rulesMethodsAndExportsNeverReadTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "popreg.register..",
            "popreg.demography..",
            "popreg.simulation..",
            "popreg.tables..",
            "popreg.formats..",
            "popreg.report..")
        .should()
        .callMethodWhere(
            target(nameMatching("now|currentTimeMillis|nanoTime|system(UTC|DefaultZone)?")))
        .check(SOURCE);
  }
}
