package relot.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.apache.avro.specific.AvroGenerated;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.SheetOptions;
import relot.model.InputException;
import relot.model.text.Words;
import relot.runtime.Service;
import relot.runtime.ServiceHost;

class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/relot/schemas/avro/"))
          .importPackages("relot");

  private static final String KAFKA = "org.apache.kafka..";
  private static final String AVRO = "org.apache.avro..";
  private static final String OR_TOOLS = "com.google.ortools..";

  @ParameterizedTest(name = "{0} uses only {1}")
  @CsvSource({
    "model, model",
    "solvers, solvers model",
    "schemas, schemas model",
    "runtime, runtime schemas model",
    "reports, reports runtime schemas solvers model",
    "feeds, feeds schemas solvers model"
  })
  void eachLibraryModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    usesOnly(module, List.of(allowed.split(" ")));
  }

  @Test
  void noServiceUsesAnotherOrTheCommandLine() {
    List<Service> services = ServiceHost.available();
    assertThat(services).isNotEmpty();
    for (Service service : services) {
      String module = moduleOf(service.getClass().getPackageName());
      usesOnly(
          module, List.of(module, "reports", "feeds", "runtime", "schemas", "solvers", "model"));
    }
  }

  @Test
  void theModelAndTheSolversKnowNeitherKafkaNorAvro() {
    noClasses()
        .that()
        .resideInAnyPackage("relot.model..", "relot.solvers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(KAFKA, AVRO)
        .check(ALL);
  }

  @Test
  void onlyTheSolversUseOrToolsOrTheirOwnInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("relot.solvers..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(OR_TOOLS, "relot.solvers.internal..")
        .check(ALL);
  }

  @Test
  void onlyTheModelUsesItsOwnInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("relot.model..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("relot.model.internal..")
        .check(ALL);
  }

  @Test
  void sheetsKnowNothingOfPlanning() {
    classes()
        .that()
        .resideInAPackage("relot.model.internal.sheets")
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("relot..")
                .or(resideInAPackage("relot.model.internal.sheets"))
                .or(
                    belongToAnyOf(
                        InputException.class, SheetOptions.class, Words.class, Ambiguity.class)))
        .check(ALL);
  }

  @Test
  void theCommandLineDoesNoMathematics() {
    noClasses()
        .that()
        .resideInAPackage("relot.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.commons.statistics..", "org.apache.commons.rng..")
        .check(ALL);
  }

  @Test
  void onlyTheCommandLineParsesArgumentsOrRunsABroker() {
    noClasses()
        .that()
        .resideOutsideOfPackage("relot.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "kafka..")
        .check(ALL);
  }

  @Test
  void nothingPrintsPastTheCommandsWritersSoJsonOutputStaysClean() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(ALL);
  }

  @Test
  void noStaticFieldIsMutable() {
    fields().that().areStatic().should().beFinal().check(ALL);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(
            ALL.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.isAnnotatedWith(AvroGenerated.class))
                .map(JavaClass::getPackage)
                .distinct())
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static void usesOnly(String module, List<String> allowed) {
    classes()
        .that()
        .resideInAPackage("relot." + module + "..")
        .should()
        .onlyDependOnClassesThat(
            DescribedPredicate.describe(
                "are libraries, or in " + allowed,
                used ->
                    !used.getPackageName().startsWith("relot.")
                        || allowed.contains(moduleOf(used.getPackageName()))))
        .check(ALL);
  }

  private static String moduleOf(String packageName) {
    return packageName.split("\\.", -1)[1];
  }
}
