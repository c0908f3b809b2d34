package relot.app;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.List;
import org.apache.avro.specific.AvroGenerated;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;
import relot.model.input.ProblemFile;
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
    "exports, exports model",
    "problems, problems exports model",
    "solvers, solvers model",
    "planning, planning solvers problems exports model",
    "live, live planning solvers problems exports model",
    "schemas, schemas model",
    "runtime, runtime schemas model",
    "reports, reports runtime schemas live planning solvers problems model",
    "feeds, feeds schemas live planning problems exports model",
    "desk, desk reports feeds runtime schemas live planning solvers problems exports model"
  })
  void eachLibraryModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    usesOnly(module, List.of(allowed.split(" ")));
  }

  @Test
  void noServiceUsesAnotherOrTheCommandLine() {
    List<Service> services = ServiceHost.available();
    assertThat(services).isNotEmpty();
    for (Service service : services) {
      String module = moduleOf(ALL.get(service.getClass()));
      usesOnly(
          module,
          List.of(
              module,
              "desk",
              "reports",
              "feeds",
              "runtime",
              "schemas",
              "live",
              "planning",
              "solvers",
              "problems",
              "exports",
              "model"));
    }
  }

  @Test
  void allThatPlansKnowsNeitherKafkaNorAvro() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "relot.model..",
            "relot.exports..",
            "relot.problems..",
            "relot.solvers..",
            "relot.planning..",
            "relot.live..")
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
  void onlyTheReadersDetectOrMerge() {
    noClasses()
        .that(
            DescribedPredicate.describe(
                "read no file", type -> !List.of("exports", "problems").contains(moduleOf(type))))
        .should()
        .dependOnClassesThat(resideInAnyPackage("relot.exports.detection", "relot.exports.merging"))
        .check(ALL);
  }

  @Test
  void noPackagesImportEachOther() {
    slices()
        .assignedFrom(
            new SliceAssignment() {
              @Override
              public SliceIdentifier getIdentifierOf(JavaClass type) {
                return !type.getPackageName().startsWith("relot.")
                    ? SliceIdentifier.ignore()
                    : SliceIdentifier.of(
                        moduleOf(type),
                        type.getPackageName() + (isEntryPoint(type) ? " entry points" : ""));
              }

              @Override
              public String getDescription() {
                return "packages";
              }
            })
        .should()
        .beFreeOfCycles()
        .check(ALL);
  }

  /** The library's one package holds both what calls the engines and the values that they share. */
  private static boolean isEntryPoint(JavaClass type) {
    return type.getName()
        .matches(
            "relot\\.solvers\\.(Planner|PolicyComparison|KnownDataSolver|Study|Scenarios|Feasibility|FillRateSearch|Policies|Gaps|FrozenLots|ReorderPoint)(\\$.*)?");
  }

  @Test
  void sheetsKnowNothingOfPlanning() {
    classes()
        .that()
        .resideInAPackage("relot.exports.sheets")
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("relot..")
                .or(resideInAPackage("relot.exports.sheets"))
                .or(belongToAnyOf(InputException.class, Words.class)))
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
        .that(
            DescribedPredicate.describe("are in " + module, type -> moduleOf(type).equals(module)))
        .should()
        .onlyDependOnClassesThat(
            DescribedPredicate.describe(
                "are libraries, or in " + allowed,
                used ->
                    !used.getPackageName().startsWith("relot.")
                        || allowed.contains(moduleOf(used))))
        .check(ALL);
  }

  /** The library promises {@link ProblemFile} a package of the model. */
  private static String moduleOf(JavaClass type) {
    return type.isEquivalentTo(ProblemFile.class)
        ? "problems"
        : type.getPackageName().split("\\.", -1)[1];
  }
}
