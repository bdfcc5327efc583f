package popreg.warehouse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.annual.SealedRegister;
import popreg.annual.SimulationInput;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counts;
import popreg.files.Directories;
import popreg.register.Draft;
import popreg.register.figures.Tally;

class SummariesTest {
  /** Every register has these, and a summary by them. */
  private static final List<Column> PLACE = List.of(Column.MUNICIPALITY, Column.DESO);

  private static final List<List<Column>> OF_PERSONS =
      List.of(
          List.of(),
          List.of(Column.MUNICIPALITY, Column.SEX),
          List.of(Column.SEX, Column.AGE, Column.BIRTH_YEAR),
          PLACE,
          List.of(Column.CITIZENSHIP, Column.YEARS_SINCE_IMMIGRATION),
          List.of(Column.EDUCATION, Column.BORN),
          List.of(Column.CIVIL_STATUS, Column.BIRTH_COUNTRY, Column.AGE),
          // Only the summary by every column has both.
          List.of(Column.DESO, Column.EDUCATION));

  @TempDir Path directory;

  private static Map<List<String>, Tally> tallies(
      Counts counts, List<Column> by, Map<Column, Set<String>> where) {
    Map<List<String>, Tally> tallies = new HashMap<>();
    counts.count(
        by,
        where,
        row -> assertThat(tallies.put(by.stream().map(row::text).toList(), row.tally())).isNull());
    return tallies;
  }

  /** The counts and cell keys of many cross tables, by a description of each. */
  private static Map<String, Map<List<String>, Tally>> crossTables(AnnualRegisters registers) {
    Map<String, Map<List<String>, Tally>> tables = new TreeMap<>();
    for (AnnualRegister register : AnnualRegister.values()) {
      List<List<Column>> splits =
          switch (register) {
            case FAMILIES ->
                List.of(List.of(), PLACE, List.of(Column.TYPE, Column.SIZE, Column.CHILDREN));
            case HOUSEHOLDS ->
                List.of(
                    List.of(), PLACE, List.of(Column.TYPE, Column.SIZE), List.of(Column.TENURE));
            default -> OF_PERSONS;
          };
      splits.forEach(
          by ->
              tables.put(
                  register + " " + by, tallies(registers.counts(register, 2024), by, Map.of())));
    }
    OF_PERSONS.forEach(
        by -> tables.put("marked " + by, tallies(registers.marked(2024), by, Map.of())));
    tables.put(
        "rules", tallies(registers.marked(2024), List.of(Column.MARKS, Column.RULES), Map.of()));
    tables.put(
        "women", tallies(registers.women(2024), List.of(Column.AGE, Column.CHILDREN), Map.of()));
    tables.put(
        "events",
        tallies(registers.counts(AnnualRegister.FLOWS, 2024), List.of(Column.TYPE), Map.of()));
    tables.put(
        "selected",
        tallies(
            registers.counts(AnnualRegister.POPULATION, 2024),
            List.of(Column.SEX),
            Map.of(Column.DESO, Set.of(""), Column.MUNICIPALITY, Set.of("0180", "1480"))));
    return tables;
  }

  @Test
  void summariesGiveTheSameCountsAndCellKeysAsTheRecords() throws IOException {
    try (SealedRegister register = new SealedRegister(directory, 2023)) {
      SimulationInput.feed(register, 1000, 1, 2024);
      AnnualRegisters registers = register.sealThrough(2024);
      Map<String, Map<List<String>, Tally>> ofRecords = crossTables(registers);

      registers.summarise(0);

      assertThat(crossTables(registers)).isEqualTo(ofRecords);
      // The answer must have come from the summary, since it needs no records.
      Files.delete(register.files().population(2024));
      assertThat(tallies(registers.counts(AnnualRegister.POPULATION, 2024), PLACE, Map.of()))
          .isNotEmpty()
          .isEqualTo(ofRecords.get("POPULATION " + PLACE));
    }
  }

  private static Set<List<String>> education(Counts counts) {
    return tallies(counts, List.of(Column.EDUCATION), Map.of()).keySet();
  }

  @Test
  void summariesAreNotReadAfterTheFactsChange() throws IOException {
    try (SealedRegister register = new SealedRegister(directory, 2023)) {
      register.receive(Draft.resident("anna", "2023-12-31"));
      register.deliver("person,year,income,education\nanna,2024,300000,compulsory\n");
      register.sealThrough(2024).summarise(0);
      List<Path> stale = Directories.list(register.files().summaries(2024));

      register.deliver("person,year,income,education\nanna,2024,300000,post_secondary\n");
      AnnualRegisters registers = register.sealThrough(2024);

      assertThat(education(registers.counts(AnnualRegister.POPULATION, 2024)))
          .containsExactly(List.of("post_secondary"));
      assertThat(education(registers.marked(2024))).containsExactly(List.of("post_secondary"));

      registers.summarise(0);

      assertThat(education(registers.counts(AnnualRegister.POPULATION, 2024)))
          .containsExactly(List.of("post_secondary"));
      assertThat(Directories.list(register.files().summaries(2024)))
          .hasSameSizeAs(stale)
          .doesNotContainAnyElementsOf(stale);
    }
  }

  @Test
  void aColumnThatTheRecordsLackIsNamed() throws IOException {
    try (SealedRegister register = new SealedRegister(directory, 2023)) {
      register.receive(Draft.resident("anna", "2023-12-31"));
      Counts households = register.sealThrough(2023).counts(AnnualRegister.HOUSEHOLDS, 2023);

      assertThatThrownBy(() -> education(households))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no column education");
    }
  }

  @Test
  void aSmallRegisterGetsNoSummaries() throws IOException {
    try (SealedRegister register = new SealedRegister(directory, 2023)) {
      register.receive(Draft.resident("anna", "2023-12-31"));

      register.sealThrough(2023).summarise(AnnualRegisters.SUMMARISED_BYTES);

      assertThat(register.files().summaries(2023)).doesNotExist();
    }
  }
}
