package popreg.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Counts for an invented country, and the ways in which offices publish them. */
final class InventedCountry {
  static final List<String> SEXES = List.of("F", "M");

  /** A figure of the country. */
  interface Figure {
    double at(int year, String sex, int age);
  }

  /** On 31 December. It grows by 200 a year at each age, so each mean is a whole number. */
  static final Figure POPULATION =
      (year, sex, age) ->
          Math.round(50_000 * Math.exp(-hazard(sex, age) / 0.1)) + 200L * (year - 2021);

  static final Figure MEAN = (year, sex, age) -> POPULATION.at(year, sex, age) - 100;
  static final Figure DEATHS =
      (year, sex, age) -> Math.round(MEAN.at(year, sex, age) * hazard(sex, age));

  private InventedCountry() {}

  private static double hazard(String sex, int age) {
    return (sex.equals("F") ? 0.000018 : 0.000024) * Math.exp(0.1 * age) + 0.0003;
  }

  /** A line for each sex and age from 0 to 100. */
  static String lines(BiFunction<String, Integer, String> line) {
    return IntStream.rangeClosed(0, 100)
        .boxed()
        .flatMap(age -> SEXES.stream().map(sex -> line.apply(sex, age) + "\n"))
        .collect(Collectors.joining());
  }

  static String age(int age) {
    return age + (age == 100 ? "+" : "");
  }

  static String swedish(String sex) {
    return sex.equals("F") ? "kvinnor" : "män";
  }

  static String whole(Figure figure, int year, String sex, int age) {
    return Long.toString(Math.round(figure.at(year, sex, age)));
  }

  /** In our own layout, for 2023. */
  static String plainCounts() {
    return "year,sex,age,mean_population,deaths\n"
        + lines(
            (sex, age) ->
                String.join(
                    ",",
                    "2023",
                    sex,
                    age(age),
                    whole(MEAN, 2023, sex, age),
                    whole(DEATHS, 2023, sex, age)));
  }

  /** With a title, and 2022 and 2023 in columns. */
  static String download(String subject, Figure figure, String separator) {
    return ("\""
            + subject
            + " efter region, ålder, kön och år\"\r\n\r\n\"region\";\"ålder\";\"kön\";\"2022\";\"2023\"\r\n"
            + lines(
                (sex, age) ->
                    "\"00 Riket\";\""
                        + age(age)
                        + " år\";\""
                        + swedish(sex)
                        + "\";"
                        + whole(figure, 2022, sex, age)
                        + ";"
                        + whole(figure, 2023, sex, age)))
        .replace(";", separator);
  }

  /** As the Human Mortality Database lays it out. */
  static String database(String subject, Figure figure, int... years) {
    return "Utopia, Total Population, "
        + subject
        + ", \tLast modified: 01 Jan 2025;  Methods Protocol: v6 (2017)\n\n  Year   Age   Female   Male   Total\n"
        + IntStream.of(years)
            .boxed()
            .flatMap(
                year ->
                    IntStream.rangeClosed(0, 100)
                        .mapToObj(
                            age ->
                                String.format(
                                    Locale.ROOT,
                                    "%6d %5s %10.2f %10.2f %10.2f\n",
                                    year,
                                    age(age),
                                    figure.at(year, "F", age),
                                    figure.at(year, "M", age),
                                    figure.at(year, "F", age) + figure.at(year, "M", age))))
            .collect(Collectors.joining());
  }

  static String px(String subject, Figure figure) {
    return "CHARSET=\"ANSI\";\nLANGUAGE=\"sv\";\nTITLE=\""
        + subject
        + " efter region, \"\n\"ålder, kön och år\";\nTITLE[en]=\"Other\";\nNOTE=\"a; b = c\";\n"
        + "STUB=\"region\",\"ålder\";\nHEADING=\"kön\",\"år\";\nVALUES(\"region\")=\"Riket\";\nCODES(\"region\")=\"00\";\nVALUES(\"ålder\")="
        + IntStream.rangeClosed(0, 100)
            .mapToObj(age -> "\"" + age(age) + " år\"")
            .collect(Collectors.joining(",\n"))
        + ";\nVALUES(\"kön\")=\"kvinnor\",\"män\";\nVALUES(\"år\")=\"2021\",\"2022\",\"2023\";\nDATA=\n"
        + lines(
            (sex, age) ->
                "\"..\" " + whole(figure, 2022, sex, age) + " " + whole(figure, 2023, sex, age))
        + ";\n";
  }

  /** With no headings over the labels, which are blank where they repeat, and notes below. */
  static byte[] workbook(String subject, Figure figure, boolean withCodes) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    lines(
            (sex, age) ->
                String.join(
                    ";",
                    age == 0 && sex.equals("F") ? "00;Riket" : ";",
                    sex.equals("F") ? age(age) + ";" + age(age) + " år" : ";",
                    (sex.equals("F") ? "2;" : "1;") + swedish(sex),
                    whole(figure, 2022, sex, age),
                    whole(figure, 2023, sex, age)))
        .lines()
        .forEach(line -> rows.add(List.of(line.split(";", -1))));
    int[] columns = withCodes ? new int[] {0, 1, 2, 3, 4, 5, 6, 7} : new int[] {1, 3, 5, 6, 7};
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("TAB1");
      sheet.value(0, 0, subject + " efter region, ålder, kön och år");
      sheet.value(2, columns.length - 2, "2022");
      sheet.value(2, columns.length - 1, "2023");
      for (int row = 0; row < rows.size(); row++) {
        for (int i = 0; i < columns.length; i++) {
          String cell = rows.get(row).get(columns[i]);
          if (columns[i] > 5) {
            sheet.value(row + 3, i, Long.valueOf(cell));
          } else if (!cell.isEmpty()) {
            sheet.value(row + 3, i, cell);
          }
        }
      }
      sheet.value(rows.size() + 4, 0, "Senaste uppdatering:");
      sheet.value(rows.size() + 5, 0, "20240222 08:00");
      book.newWorksheet("Om").value(0, 0, "Uppgifterna är påhittade.");
    }
    return bytes.toByteArray();
  }
}
