package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.OvercoverageRule;
import popreg.demography.overcoverage.Study;
import popreg.demography.overcoverage.StudyYear;
import popreg.register.Area;
import popreg.register.Control;
import popreg.register.DeliverySummary;
import popreg.register.Finding;
import popreg.register.Marker;
import popreg.register.Origin;
import popreg.register.PerturbationTable;
import popreg.register.Rejection;
import popreg.register.RejectionReason;
import popreg.register.ReleaseCalendar;
import popreg.register.Role;
import popreg.register.Rule;
import popreg.register.Settings;
import popreg.register.Sex;
import popreg.register.Token;
import popreg.register.Withdrawal;
import popreg.register.supplement.ModelSetting;
import popreg.register.supplement.RegionDetails;

class DocumentsTest {
  private static final Instant STORED = Instant.parse("2024-02-01T06:00:00.123Z");
  private static final LocalDate CLOSED = LocalDate.parse("2024-01-31");
  private static final LifeTable.Scope SCOPE = new LifeTable.Scope("2019-2023", "0180", "all");
  private static final Estimate ESTIMATE =
      new Estimate(
          new StudyYear(2023, StudyYear.Status.PROVISIONAL, 2023, new Nowcast(5, 3, 8), "A note."),
          Map.of(Mark.ESTIMATED, 7L),
          Map.of(OvercoverageRule.values()[0], 2L));

  /** Each map has one entry, so that the JSON has one order. */
  private static Manifest manifest() {
    Control control =
        new Control(
            new Settings(
                "id",
                new ReleaseCalendar(YearMonth.of(2021, 12), 1, true),
                "SE",
                2,
                new Area(List.of("01")),
                new PerturbationTable(
                    List.of(List.of(new PerturbationTable.Interval(0, 1L << 32))))),
            new Marker(9, CLOSED),
            4,
            Map.of("hash", "late.csv"),
            new Control.Supplements(4, 3, 2),
            new Control.Intake(
                Control.Ids.NORMALISED,
                Map.of("order", 17),
                new Control.Inherited(1, CLOSED, Set.of("spelling")),
                2L),
            List.of(new Token("clerk", "hash", List.of(Role.EXACT), CLOSED)),
            List.of(new Withdrawal(2, new Marker(5, CLOSED))));
    return new Manifest(
        Manifest.FORMAT,
        "origin",
        control,
        new Manifest.Status(
            Manifest.Pending.ANNUAL_WORK,
            8,
            12,
            51,
            49,
            new TreeMap<>(Map.of(YearMonth.of(2023, 12), 100L)),
            Map.of(Rule.NOT_RESIDENT, 2L),
            1,
            List.of(ESTIMATE),
            new Study.Missing(List.of(2022), List.of(2021))),
        new Manifest.Supplements(
            3,
            List.of(2L),
            List.of(new RegionDetails("0180", "Växjö", "01", null, 187.2)),
            List.of(new ModelSetting("setting", 0.5)),
            List.of("school"),
            STORED),
        Map.of("journal", List.of(10L, 20L)),
        Map.of(1, new Marker(9, CLOSED)),
        Map.of(
            Part.HISTORIES,
            new Manifest.PartFiles(
                List.of(new Manifest.Segment("data-1.parquet", 25)),
                List.of(10L, 19L),
                STORED,
                "Lost.")),
        new Manifest.Annual("data-2", List.of(2021, 2022), "inputs", 7, STORED));
  }

  private static Rejection rejection() {
    Map<String, String> row = new LinkedHashMap<>();
    List.of("type", "person", "date", "a \"b\"").forEach(column -> row.put(column, "å\n" + column));
    return new Rejection(new Origin(1, "in.csv", 2), RejectionReason.ID_REUSED, "A reason", row);
  }

  static Stream<Object> documents() {
    List<LifeTable.Row> rows =
        List.of(
            new LifeTable.Row(
                0, new AgeCounts(100.5, 3, 2), 1.0 / 3, 100_000L, 99_876.543210987, 0.1 + 0.2),
            new LifeTable.Row(1, AgeCounts.NO_ONE, null, null, null, null));
    return Stream.of(
        manifest(),
        new Manifest(
            Manifest.FORMAT,
            "",
            Control.of(manifest().control().settings().within(Area.WHOLE)),
            new Manifest.Status(
                Manifest.Pending.NOTHING,
                0,
                0,
                0,
                0,
                new TreeMap<>(),
                Map.of(),
                0,
                List.of(),
                null),
            new Manifest.Supplements(0, List.of(), List.of(), List.of(), List.of(), Instant.EPOCH),
            Map.of(),
            Map.of(),
            Map.of(Part.ASYLUM, Manifest.PartFiles.EMPTY),
            null),
        new Finding("anna", "id", Rule.NOT_RESIDENT, "A message"),
        rejection(),
        new DeliverySummary(
            4,
            List.of(
                new DeliverySummary.DeliveredFile(
                    "a.xml",
                    "hash",
                    "navet",
                    9,
                    new DeliverySummary.NavetSerial("order", 17, CLOSED))),
            1,
            STORED,
            STORED,
            CLOSED),
        new Documents.LifeTableVersion(
            2, new LifeTable(SCOPE, Sex.F, 98.0, 0.1, rows, true, false, "")),
        new Documents.LifeTableVersion(
            3, new LifeTable(SCOPE, Sex.M, null, 0.1, List.of(), false, true, "Withheld.")),
        new Documents.OvercoverageVersion(1, ESTIMATE),
        new Documents.OvercoverageVersion(
            2,
            new Estimate(
                new StudyYear(2021, StudyYear.Status.LOW, 2023, null, ""), Map.of(), Map.of())));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("documents")
  void aDocumentSurvivesJsonWhole(Object document) {
    assertThat(Documents.read(Documents.write(document), document.getClass())).isEqualTo(document);
  }

  @Test
  void aRejectedRowKeepsTheOrderOfItsColumnsAndSoItsKey() {
    assertThat(Documents.read(Documents.write(rejection()), Rejection.class).key())
        .isEqualTo(rejection().key());
  }

  @Test
  void aChangeToTheStoredJsonNeedsANewFormat() throws IOException {
    String pinned = "warehouse-format-" + Manifest.FORMAT + ".jsonl";

    assertThat(documents().map(Documents::write))
        .as("If this is meant, raise Manifest.FORMAT and pin the new JSON in place of " + pinned)
        .containsExactlyElementsOf(Files.readAllLines(Path.of("src/test/resources", pinned)));
  }
}
