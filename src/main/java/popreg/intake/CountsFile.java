package popreg.intake;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import popreg.demography.lifetable.LifeTable;
import popreg.demography.lifetable.MortalityCounts;
import popreg.register.BadValueException;
import popreg.register.Sex;

/**
 * A file of counts for life tables. One bad row refuses the file, because a table without that row
 * would be silently wrong.
 *
 * @param tables the counts of each table, in the order of period, region and group
 * @param ignoredColumns those in its header that mean nothing here
 * @param passedOver whether tables were left out because their oldest ages are summed
 */
public record CountsFile(
    Map<LifeTable.Scope, Map<Sex, MortalityCounts>> tables,
    List<String> ignoredColumns,
    boolean passedOver) {
  private static final List<String> NEEDED = List.of("sex", "age", "mean_population", "deaths");
  private static final List<String> OPTIONAL =
      List.of(
          "year", "period", "region", "group", "deaths_after_birthday", "births", "a0", "open_age");

  /** What {@code life-tables.csv} has besides, so that it can be read back without remark. */
  private static final List<String> RESULTS =
      List.of("q", "l", "e", "note", "e_low", "e_high", "table_deaths", "modal_age");

  public static CountsFile read(Path path, Mapping mapping) throws IOException {
    try (TableFile table = TableSource.only(path, mapping).open()) {
      table.require("life-table counts", NEEDED);
      List<String> known = new ArrayList<>(NEEDED);
      known.addAll(OPTIONAL);

      Map<LifeTable.Scope, Map<Sex, MortalityCounts>> tables =
          new TreeMap<>(
              Comparator.comparing(LifeTable.Scope::period)
                  .thenComparing(LifeTable.Scope::region)
                  .thenComparing(LifeTable.Scope::group));
      Set<LifeTable.Scope> openEnded = new HashSet<>();
      Cells.forEach(
          table,
          known,
          row -> {
            CountsRow counts = new CountsRow(row);
            if (counts.isOpenAge()) {
              openEnded.add(counts.scope());
            } else {
              add(counts, tables);
            }
          });
      if (tables.isEmpty()) {
        throw table.refusal("it has a header but no counts. Add a row for each sex and age.");
      }
      known.addAll(RESULTS);
      tables.keySet().removeAll(openEnded);
      return new CountsFile(tables, table.otherColumns(known), !openEnded.isEmpty());
    }
  }

  private static void add(CountsRow row, Map<LifeTable.Scope, Map<Sex, MortalityCounts>> tables) {

    Map<Sex, MortalityCounts> bySex =
        tables.computeIfAbsent(row.scope(), unused -> new EnumMap<>(Sex.class));
    MortalityCounts soFar =
        bySex.computeIfAbsent(
            row.cells().sex(),
            unused -> new MortalityCounts(new TreeMap<>(), null, MortalityCounts.USUAL_A0));
    if (soFar.ages().put(row.age(), row.counts()) != null) {
      throw new BadValueException(
          "age "
              + row.age()
              + " comes twice for sex "
              + row.cells().sex()
              + "; remove one, or tell the tables apart by year, region or group");
    }
    if (row.age() == 0) {
      bySex.put(
          row.cells().sex(),
          new MortalityCounts(soFar.ages(), row.cells().optional("births"), row.a0()));
    }
  }
}
