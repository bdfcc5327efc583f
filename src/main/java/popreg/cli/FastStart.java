package popreg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import popreg.app.PersonView;
import popreg.audit.AuditEntry;
import popreg.audit.AuditLog;
import popreg.demography.overcoverage.Study;
import popreg.demography.region.Region;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Settings;
import popreg.report.answer.Answer;
import popreg.report.answer.RevisionsAnswer;
import popreg.report.answer.StatusAnswer;
import popreg.tables.Precision;
import popreg.tables.Revisions;
import popreg.tables.Tables;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;
import popreg.warehouse.Part;
import popreg.warehouse.Warehouse;

/**
 * Prepares what makes a command start quickly. The launcher runs it once for each build and JVM,
 * and does without it if it fails.
 */
public final class FastStart {
  private static final String NATIVE = "libduckdb_java.so_";
  private static final Pattern READERS_CLASS =
      Pattern.compile("(popreg/(?:register|tables|formats|report|warehouse)/(?!build/).*)\\.class");

  private FastStart() {}

  /**
   * Takes {@code unpack} and DuckDB's jar, or {@code train} and popreg's, and then an empty
   * directory.
   */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    try (ZipFile jar = new ZipFile(arguments[1])) {
      if (arguments[0].equals("unpack")) {
        unpack(jar, Path.of(arguments[2]));
      } else {
        train(jar, Path.of(arguments[2]));
      }
    }
  }

  /**
   * DuckDB unpacks its 60 MB library at every start, unless its jar has none and one lies beside
   * it.
   */
  private static void unpack(ZipFile jar, Path directory) throws IOException {
    String own =
        NATIVE
            + (System.getProperty("os.name").startsWith("Mac")
                ? "osx_universal"
                : "linux_" + System.getProperty("os.arch").replace("aarch64", "arm64"));
    Files.copy(jar.getInputStream(jar.getEntry(own)), directory.resolve(own));
    try (ZipOutputStream classes =
        new ZipOutputStream(Files.newOutputStream(directory.resolve("duckdb.jar")))) {
      for (ZipEntry entry :
          jar.stream().filter(each -> !each.getName().startsWith(NATIVE)).toList()) {
        classes.putNextEntry(new ZipEntry(entry.getName()));
        jar.getInputStream(entry).transferTo(classes);
      }
    }
  }

  /**
   * Does what the reading commands do, on an empty warehouse, so that the JVM can archive their
   * classes.
   */
  private static void train(ZipFile jar, Path directory)
      throws IOException, ClassNotFoundException {
    for (Matcher name :
        jar.stream()
            .map(entry -> READERS_CLASS.matcher(entry.getName()))
            .filter(Matcher::matches)
            .toList()) {
      Class.forName(name.group(1).replace('/', '.'), false, FastStart.class.getClassLoader());
    }
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Stream.of("status", "table population", "person 1", "revisions 2000-01")
        .forEach(
            call ->
                Main.run(
                    nowhere,
                    nowhere,
                    Stream.concat(
                            Stream.of(call.split(" ")), Stream.of("--data", directory.toString()))
                        .toArray(String[]::new)));
    YearMonth month = YearMonth.of(2000, 1);
    try (Warehouse warehouse = new Warehouse(directory, Duration.ZERO)) {
      warehouse.prepare(new byte[32]);
      warehouse.publish(
          new Manifest(
              Manifest.FORMAT,
              "",
              Control.of(new Settings("", new ReleaseCalendar(month, 1), "SE", 1)),
              new Manifest.Status(
                  Manifest.Pending.NOTHING,
                  0,
                  0,
                  0,
                  0,
                  new TreeMap<>(Map.of(month, 0L)),
                  Map.of(),
                  0,
                  List.of(),
                  Study.NONE.missing()),
              new Manifest.Supplements(
                  0, List.of(), List.of(), List.of(), List.of(), Instant.EPOCH),
              Map.of(),
              Map.of(),
              Map.of(Part.RELEASES, Manifest.PartFiles.EMPTY),
              null));
      try (Generation generation = warehouse.open().orElseThrow()) {
        Answer answer =
            RevisionsAnswer.of(
                Revisions.of(
                    new Tables(generation, Precision.PROTECTED), month, Region.COUNTRY.code()));
        StatusAnswer.addAll("", generation.manifest(), answer);
        new PersonView("1", null, null, false)
            .show(
                generation,
                AuditEntry.Actor.ofCommand(),
                new AuditLog(directory, Clock.systemUTC()));
        nowhere.print(answer.json().toPrettyString());
      }
    }
  }
}
