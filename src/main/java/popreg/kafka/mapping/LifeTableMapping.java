package popreg.kafka.mapping;

import popreg.avro.AgeRecord;
import popreg.avro.LifeTableRecord;
import popreg.demography.lifetable.AgeCounts;
import popreg.demography.lifetable.LifeTable;

/** Converts life tables to and from their Avro records. */
public final class LifeTableMapping {
  /** The schema has no flag for a withheld table, so its note begins so. Never change this. */
  private static final String STORED_WITHHELD = "Withheld:";

  private LifeTableMapping() {}

  public static LifeTableRecord toAvro(LifeTable table, int version) {
    LifeTable.Scope scope = table.scope();
    return new LifeTableRecord(
        scope.period(),
        scope.region(),
        scope.group(),
        Symbols.SEX.toAvro(table.sex()),
        version,
        table.births(),
        table.a0(),
        table.note(),
        table.rows().stream().map(LifeTableMapping::toAvro).toList());
  }

  private static AgeRecord toAvro(LifeTable.Row row) {
    AgeCounts counts = row.counts();
    return new AgeRecord(
        row.age(),
        counts.meanPopulation(),
        counts.deaths(),
        counts.deathsAfterBirthday(),
        row.risk(),
        row.survivors(),
        row.yearsLived(),
        row.expectancy());
  }

  public static LifeTable fromAvro(LifeTableRecord record) {
    return new LifeTable(
        new LifeTable.Scope(record.getPeriod(), record.getRegion(), record.getGroup()),
        Symbols.SEX.fromAvro(record.getSex()),
        record.getBirths(),
        record.getA0(),
        record.getAges().stream().map(LifeTableMapping::fromAvro).toList(),
        // Of a register's tables, those by education alone end in an open age.
        !record.getGroup().equals(LifeTable.Scope.EVERYONE),
        record.getNote().startsWith(STORED_WITHHELD),
        record.getNote());
  }

  private static LifeTable.Row fromAvro(AgeRecord record) {
    return new LifeTable.Row(
        record.getAge(),
        new AgeCounts(
            record.getMeanPopulation(), record.getDeaths(), record.getDeathsAfterBirthday()),
        record.getQ(),
        record.getSurvivors(),
        record.getYearsLived(),
        record.getExpectancy());
  }
}
