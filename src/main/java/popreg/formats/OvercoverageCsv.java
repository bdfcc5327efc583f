package popreg.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Mark;
import popreg.demography.overcoverage.Nowcast;
import popreg.demography.overcoverage.OvercoverageEffect;
import popreg.demography.overcoverage.StudyYear;
import popreg.tables.Words;

/** The three CSV files on overcoverage. */
public final class OvercoverageCsv {
  public static final List<String> HEADER =
      List.of(
          "year,population,original,adjusted,suspected,estimated,status,nowcast,nowcast_low,nowcast_high,note"
              .split(","));

  private OvercoverageCsv() {}

  public static List<@Nullable Object> row(Estimate estimate) {
    List<@Nullable Object> row = new ArrayList<>(List.of(estimate.year()));
    Stream.of(Mark.values()).map(estimate::count).forEach(row::add);
    row.add(estimate.study().status().code());
    Stream.<Function<Nowcast, Long>>of(Nowcast::persons, Nowcast::low, Nowcast::high)
        .forEach(part -> row.add(estimate.nowcast().map(part).orElse(null)));
    row.add(estimate.study().note());
    return row;
  }

  public static void totals(List<Estimate> estimates, Path file) throws IOException {
    CsvOut.write(file, HEADER, out -> estimates.forEach(estimate -> out.row(row(estimate))));
  }

  public static void rules(List<Estimate> estimates, Path file) throws IOException {
    CsvOut.write(
        file,
        List.of("year", "rule", "persons", "name", "side"),
        out ->
            estimates.forEach(
                estimate ->
                    estimate
                        .rules()
                        .forEach(
                            (rule, persons) ->
                                out.row(
                                    List.of(
                                        estimate.year(),
                                        rule.number(),
                                        persons,
                                        rule.code(),
                                        rule.side().code())))));
  }

  public static void effects(Map<StudyYear, List<OvercoverageEffect>> years, Path file)
      throws IOException {
    CsvOut.write(
        file,
        List.of(
            "year",
            "birth_region",
            "measure",
            "sex",
            "ages",
            "official",
            "without_overcoverage",
            "status",
            "note"),
        out ->
            years.forEach(
                (year, effects) ->
                    effects.forEach(
                        effect ->
                            out.row(
                                Arrays.asList(
                                    year.year(),
                                    effect.birthRegion(),
                                    effect.measure().code(),
                                    Objects.toString(effect.sex(), "all"),
                                    effect.ages(),
                                    Words.rounded(effect.official()),
                                    Words.rounded(effect.withoutOvercoverage()),
                                    year.status().code(),
                                    (year.warning() + " " + effect.note()).strip())))));
  }
}
