package popreg.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import popreg.demography.municipal.MunicipalYear;
import popreg.demography.municipal.ProjectedArea;
import popreg.demography.projection.Alternative;
import popreg.demography.projection.Cohorts;
import popreg.demography.region.Region;
import popreg.files.WholeFile;
import popreg.formats.MunicipalCsv;
import popreg.tables.RegisterProjections;

/**
 * Writes an export's projections by region. Before the first final year they have only a header.
 */
final class MunicipalFiles {
  static final String BY_AGE = "projection-municipalities.csv";
  static final String INTERVALS = "projection-intervals.csv";

  /** A year of Sweden's municipalities by sex and age is 61,000 rows. */
  private static final int YEARS_BY_AGE = 10;

  private MunicipalFiles() {}

  static void write(Summary summary, ExportDirectory directory) throws IOException {
    RegisterProjections projections = summary.projections();
    boolean exists = summary.projection().isPresent();
    List<MunicipalYear> years = exists ? projections.municipalYears() : List.of();
    List<ProjectedArea> areas = exists ? projections.areas() : List.of();
    write(
        directory.draft(BY_AGE),
        MunicipalCsv.byAge(
            "municipality",
            areas.stream()
                .filter(area -> area.region().level() == Region.Level.MUNICIPALITY)
                .toList(),
            Cohorts.TOP_AGE),
        years.stream().limit(YEARS_BY_AGE).toList());
    write(
        directory.draft(INTERVALS),
        MunicipalCsv.planningGroups(
            "region",
            region -> projections.listed(region).code(),
            areas,
            projections::municipalIntervals,
            Alternative.MAIN),
        years);
  }

  private static void write(Path file, MunicipalCsv.Sheet sheet, List<MunicipalYear> years)
      throws IOException {
    WholeFile.write(file, writer -> years.forEach(sheet.begin(writer)));
  }
}
