package popreg.formats;

import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import popreg.demography.municipal.Backtest;
import popreg.demography.projection.CauseBacktest;
import popreg.demography.projection.Forecast;
import popreg.tables.Words;

/** The results of back-tests as CSV. Errors and coverage are in per cent. */
public final class BacktestCsv {
  private BacktestCsv() {}

  /** A row for each year and method, with medians over the areas. */
  public static void scores(Backtest test, Writer writer) {
    CsvOut out =
        new CsvOut(
            writer,
            List.of(
                "base_year",
                "year",
                "method",
                "areas",
                "total_error",
                "age_sex_error",
                "coverage"));
    for (Backtest.Score score : test.scores()) {
      out.row(
          Arrays.asList(
              test.baseYear(),
              score.year(),
              score.method().code(),
              score.areas(),
              perCent(score.totalError()),
              perCent(score.ageAndSexError()),
              score.coverage() == null ? null : perCent(score.coverage())));
    }
  }

  /** A row for each year, area and method. */
  public static void outcomes(Backtest test, String areaColumn, Writer writer) {
    CsvOut out =
        new CsvOut(
            writer,
            List.of(
                "base_year",
                "year",
                areaColumn,
                "method",
                "actual",
                "population",
                "low",
                "high",
                "total_error",
                "age_sex_error"));
    for (Backtest.Outcome each : test.outcomes()) {
      Forecast interval = each.interval();
      out.row(
          Arrays.asList(
              test.baseYear(),
              each.year(),
              each.region().code(),
              each.method().code(),
              Words.sixDecimals(each.actual()),
              Words.sixDecimals(each.projected()),
              interval == null ? null : Words.sixDecimals(interval.low()),
              interval == null ? null : Words.sixDecimals(interval.high()),
              perCent(each.totalError()),
              perCent(each.ageAndSexError())));
    }
  }

  /** A row for each year and way of projecting mortality. */
  public static void causes(CauseBacktest test, Writer writer) {
    CsvOut out =
        new CsvOut(writer, List.of("base_year", "year", "method", "deaths_error", "age_sex_error"));
    test.scores()
        .forEach(
            score ->
                out.row(
                    List.of(
                        test.baseYear(),
                        score.year(),
                        score.method().code(),
                        perCent(score.deathsError()),
                        perCent(score.ageAndSexError()))));
  }

  private static BigDecimal perCent(double value) {
    return BigDecimal.valueOf(value).setScale(2, RoundingMode.HALF_UP);
  }
}
