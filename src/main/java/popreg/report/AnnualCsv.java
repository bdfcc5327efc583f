package popreg.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import popreg.demography.counts.SealedYears;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.lifetable.TableWithTallies;
import popreg.demography.measure.LifeExpectancies;
import popreg.demography.measure.MeasureValue;
import popreg.demography.measure.Measures;
import popreg.demography.region.Region;
import popreg.formats.CsvOut;
import popreg.tables.Catalogue;
import popreg.tables.LifeTableRows;
import popreg.tables.Query;
import popreg.tables.Tables;
import popreg.tables.Words;

/**
 * Writes the CSV files that come from the annual registers, and notes what the report shows of
 * them.
 */
final class AnnualCsv {
  private final Tables tables;
  private final SealedYears registers;
  private final Disclosure disclosure;
  private final AnnualSummary summary;

  AnnualCsv(Tables tables, AnnualSummary summary) {
    this.tables = tables;
    registers = tables.registers();
    disclosure = tables.disclosure();
    this.summary = summary;
  }

  void lifeTables(Path file) throws IOException {
    CsvOut.write(
        file,
        LifeTableRows.HEADER,
        out ->
            RegisterTables.of(registers, disclosure)
                .forEachPeriod(
                    period -> {
                      for (TableWithTallies made : period) {
                        summary.add(made);
                        LifeTableRows.rows(made, disclosure).forEach(out::row);
                      }
                    }));
  }

  void measures(Path file) throws IOException {
    CsvOut.write(
        file,
        List.of("year", "region", "measure", "sex", "value", "age", "note"),
        out -> {
          LifeExpectancies expectancies = new LifeExpectancies(registers, disclosure);
          for (int year : registers.years()) {
            Map<Region, List<MeasureValue>> more = new HashMap<>(expectancies.ofRegions(year));
            more.put(Region.COUNTRY, expectancies.ofCountry(year));
            Measures.forEachRegion(
                registers,
                year,
                disclosure,
                (region, own) -> {
                  List<MeasureValue> values =
                      Stream.concat(own.stream(), more.getOrDefault(region, List.of()).stream())
                          .sorted(Comparator.comparing(value -> value.indicator().code()))
                          .toList();
                  summary.add(year, region, values);
                  values.forEach(
                      value ->
                          out.row(
                              Arrays.asList(
                                  year,
                                  region.code(),
                                  value.indicator().code(),
                                  Objects.toString(value.sex(), "all"),
                                  Words.rounded(value.value()),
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
            tables
                .counts(
                    Query.of(Catalogue.HOUSEHOLDS, List.of(year))
                        .by("municipality", "size", "type"))
                .entrySet()
                .stream()
                .sorted(
                    Map.Entry.comparingByKey(
                        Comparator.comparing((List<String> codes) -> codes.get(0))
                            .thenComparing(codes -> Integer.valueOf(codes.get(1)))
                            .thenComparing(codes -> codes.get(2))))
                .forEach(
                    row ->
                        out.row(
                            List.of(
                                year,
                                row.getKey().get(0),
                                row.getKey().get(1),
                                row.getKey().get(2),
                                row.getValue())));
          }
        });
  }
}
