package popreg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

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
        // A stopped broker may leave threads behind.
        System.exit(0);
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
   * Does what the commands do, on a register of one person, so that the JVM can archive their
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
    Path rows =
        Files.writeString(
            directory.resolve("rows.csv"),
            "person,type,date,sex,birth_date\n1,resident,2000-01-31,F,1970-01-01\n");
    String data = directory.resolve("data").toString();
    Main.run(
        nowhere,
        nowhere,
        "ingest",
        rows.toString(),
        "--partitions",
        "1",
        "--close",
        "2000-03-31",
        "--data",
        data);
    Stream.of(
            "status",
            "table population --on 2000-01-31 --by sex",
            "flash",
            "person 1",
            "revisions 2000-02")
        .forEach(
            call ->
                Main.run(
                    nowhere,
                    nowhere,
                    Stream.concat(Stream.of(call.split(" ")), Stream.of("--data", data))
                        .toArray(String[]::new)));
  }
}
