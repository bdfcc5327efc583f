package popreg.publish;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import popreg.demography.counts.AnnualRegister;
import popreg.demography.counts.Column;
import popreg.demography.counts.Counted;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.measure.Measures;

/**
 * Writes the CSV files that come from the annual registers, and notes what the report shows of
 * them.
 */
final class AnnualCsv {
  private final SealedYears registers;
  private final Disclosure disclosure;
  private final AnnualSummary summary;

  AnnualCsv(SealedYears registers, Disclosure disclosure, AnnualSummary summary) {
    this.registers = registers;
    this.disclosure = disclosure;
    this.summary = summary;
  }

  void lifeTables(Path file) throws IOException {
    CsvOut.write(
        file,
        LifeTableCsv.HEADER,
        out ->
            RegisterTables.forEachPeriod(
                registers,
                Integer.MIN_VALUE,
                period -> {
                  for (TableWithTallies made : period) {
                    summary.add(made);
                    LifeTableCsv.rows(made, disclosure).forEach(out::row);
                  }
                }));
  }

  void measures(Path file) throws IOException {
    CsvOut.write(
        file,
        List.of("year", "region", "measure", "sex", "value", "age", "note"),
        out -> {
          for (int year : registers.years()) {
            Measures.forEachRegion(
                registers,
                year,
                disclosure,
                (region, values) -> {
                  summary.add(year, region, values);
                  values.forEach(
                      value ->
                          out.row(
                              Arrays.asList(
                                  year,
                                  region.code(),
                                  value.indicator().code(),
                                  Objects.toString(value.sex(), "all"),
                                  CsvOut.rounded(value.value()),
                                  value.age(),
                                  value.note())));
                });
          }
        });
  }

  void households(Path file) throws IOException {
    CsvOut.write(
        file,
        List.of("year", "municipality", "size", "type", "households"),
        out -> {
          for (int year : registers.years()) {
            List<Counted> rows = new ArrayList<>();
            registers
                .counts(AnnualRegister.HOUSEHOLDS, year)
                .count(List.of(Column.MUNICIPALITY, Column.SIZE, Column.TYPE), rows::add);
            rows.sort(
                Comparator.comparing((Counted row) -> row.text(Column.MUNICIPALITY))
                    .thenComparing(row -> row.number(Column.SIZE))
                    .thenComparing(row -> row.text(Column.TYPE)));
            for (Counted row : rows) {
              summary.addHouseholds(year, row);
              long households = disclosure.count(row.tally());
              if (households > 0) {
                out.row(
                    List.of(
                        year,
                        row.text(Column.MUNICIPALITY),
                        row.number(Column.SIZE),
                        row.text(Column.TYPE),
                        households));
              }
            }
          }
        });
  }
}
