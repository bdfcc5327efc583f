package popreg.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.intake.DeliveredTableFuzzer.NEXT_FILE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import popreg.fuzz.Fuzzing;

/** Small tables of every kind and layout, from which the fuzzer starts. */
final class TableSeeds {
  static final String SHEET = "xl/worksheets/sheet2.xml";

  /** The files in a workbook, by their names. */
  static final Map<String, byte[]> WORKBOOK = unpackedWorkbook();

  private static final List<String> DELIVERIES =
      List.of(
          """
          id,person,type,date,notified,corrects,birth_date,sex,birth_country,citizenship,civil_status,mother,grounds,protected,municipality,deso,dwelling,country
          1,198001022386,immigration,2021-01-02,2021-01-05T23:30Z,,1980-01-02,F,Finland,FI/SE,gift,NA,work,nej,0180 Stockholm,0180C1010,1101,NOR
          2,198001022386,annulment,,2021-02-01,1,,,,,,,,,,,,
          "3","a ""b""\",birth,44200,,,,1,,,,800102-2386,,,Solna,,,
          """,
          "Personnummer;År;Inkomst;education;employed;credits\n800102-2386;2021;1 234,5;337;ja;7,5\n2292381;2021;60.001;..;0;\nTotalt;;9;;;\n",
          "month;citizenship;sex;age;asylum_seekers\n2024M01;Syrien;män;30;10\njan 2024;Syrien;kvinnor;;5\n2024-01;Totalt;;;15\n",
          "municipality,name,county,county_name,area\n0180,Stockholm,01,Stockholms län,187.160\n",
          "setting,value\nprice_base_amount_2023,52500\n",
          "municipality,property,division,area,name\n0180,Ängen 1,school,01,Norr\n0180,Åkern 2,deso,0180C1010,\n",
          "file,line,reason,person,type,date,year,income,extra\na.csv,2,the row has 4 fields and the header 5,a,move,01/13/2021,,,\nb.csv,3,why,a,,,2021,5,x\n",
          "198001022386,move,2021-01-02\n198001022394,move,2021-01-02\n",
          "person,type,date,198001022386\n198001022386,198001022386,198001022386,1\n");

  private static final String DOWNLOAD =
      """
      "%s efter region, ålder, kön och år"

      "region";"ålder";"kön";"2022";"2023"
      "00 Riket";"0 år";"män";%2$d;%2$d
      "00 Riket";"0 år";"kvinnor";%2$d;%2$d
      "00 Riket";"1+ år";"män";..;%2$d
      "00 Riket";"1+ år";"kvinnor";%2$d;%2$d
      "00 Riket";"totalt";"kvinnor";9;9

      Ålder är uppnådd ålder vid årets slut.
      """;

  private static final String DATABASE =
      """
      Utopia, %s, \tLast modified: 01 Jan 2025

        Year   Age   Female   Male   Total
        2023     0     %2$s   %2$s   10.00
        2023    1+     %2$s   %2$s   18.00
        2024-    0     %2$s   %2$s   10.00
        2024-   1+     %2$s      .   18.00
      """;

  private static final List<String> POPULATIONS =
      List.of(
          "year,sex,age,population\n2019,F,0,5\n2019,F,1+,9\n2019,M,0,5\n2019,M,1+,9\n",
          DOWNLOAD.formatted("Folkmängd", 900),
          DATABASE.formatted("Population size (1-year)", "5.00"),
          "Folkmängd\n;kvinnor;;män;\nålder;2022;2023;2022;2023\n0;1;2;3;4\n1+;5;6;7;8\n",
          "Population 2023\nregion\tmarital status\tage\tsex\tAntal\n0180 Stockholm\tsingle\t0\tF\t1\n\t\t\tM\t2\n\tmarried\t1+\tF\t3\n\t\t\tM\t4\n");

  private TableSeeds() {}

  private static Map<String, byte[]> unpackedWorkbook() {
    Map<String, byte[]> parts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(Fuzzing.file("seed.xlsx", SavedFormsTest.workbook()).toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parts;
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  static List<String> of(DeliveredTableFuzzer.Reader reader) {
    return switch (reader) {
      case DELIVERY -> DELIVERIES;
      case FOREIGN_DELIVERY -> DELIVERIES.subList(0, 2);
      case MAPPED_DELIVERY ->
          List.of(
              "what,from,to\ncolumn,Wer,person\ncolumn,Wann,date\nsex,w,F\nfixed,type,move\n"
                  + NEXT_FILE
                  + "Wer;Wann;sex\n198001022386;2021-01-03;w\n");
      case SHEET -> List.of(new String(WORKBOOK.get(SHEET), UTF_8));
      case LIFE_TABLE ->
          List.of(
              "year,region,sex,age,mean_population,deaths,deaths_after_birthday,a0\n2019,01,F,0,100.5,3,2,0.1\n2019,01,F,1-4,90,0,0,\n2019,01,F,5+,90,9,4,\n",
              DOWNLOAD.formatted("Döda", 3) + NEXT_FILE + DOWNLOAD.formatted("Folkmängd", 900),
              DOWNLOAD.formatted("Döda", 3)
                  + NEXT_FILE
                  + DOWNLOAD.formatted("Medelfolkmängd (efter födelseår)", 900),
              DATABASE.formatted("Deaths (period 1x1)", "1.00")
                  + NEXT_FILE
                  + DATABASE.formatted("Exposure to risk (period 1x1)", "50.00"));
      case POPULATION -> POPULATIONS;
      case ASSUMPTIONS ->
          List.of(
              "year,sex,age,death_risk,fertility,immigrants,emigration_rate\n2020,F,0,1 %,0,5,0.1\n2020,F,20+,0.01,0.1,5,0.1\n");
      case HISTORY ->
          List.of(
              "year,municipality,sex,age,population,deaths,moves_in\n"
                  + lines(
                      24,
                      i ->
                          (2020 + i % 2)
                              + List.of(",0180,", ",0114,", ",01,").get(i / 2 % 3)
                              + (i / 6 % 2 == 0 ? "F," : "M,")
                              + (i < 12 ? "0," : "80+,")
                              + (i / 2 % 3 == 2 ? "18,2,2" : "9,1,1"))
                  + NEXT_FILE
                  + "year,municipality,child_sex,mother_age,births\n2021,0180,F,30,4\n2021,0180,M,30,5\n",
              DOWNLOAD.formatted("Folkmängd", 9).replace("1+", "90+"));
      case CAUSES ->
          List.of(
              "year,sex,age,cause,deaths,mean_population\n"
                  + lines(
                      40,
                      i ->
                          (2016 + i % 5)
                              + (i / 5 % 2 == 0 ? ",F," : ",M,")
                              + (i / 10 % 2 == 0 ? "0-79," : "80+,")
                              + (i < 20 ? "I00-I99,9,900" : "All causes,20,900")));
      case VINTAGES ->
          List.of(
              "period,known_on,count\n2020-W52,2021-01-18,1200\n2020W53,18/01/2021,7\n",
              "period,known_on,count\n2020-11,2021-01-18,12\n2020M12,2021-01-18,7\n",
              "period,known_on,count\n2020-12-27,2021-01-18,1\n2021-01-03,2021-01-18,7\n");
      case PERTURBATION ->
          List.of(
              "i;j;p;v;p_int_ub\n0;0;1;0;1\n1;0;0.5;-1;0.5\n1;2;0.5;1;1\n2;4;0.125;2;0.125\n2;0;0.125;-2;0.25\n2;2;0.75;0;1\n");
    };
  }
}
