package popreg.intake;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static popreg.fuzz.Fuzzing.checkMessage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import popreg.fuzz.Fuzzing;
import popreg.intake.published.AssumptionsFile;
import popreg.intake.published.CausesFile;
import popreg.intake.published.CountsFiles;
import popreg.intake.published.HistoryFiles;
import popreg.intake.published.PopulationFile;
import popreg.intake.tabular.Mapping;
import popreg.intake.tabular.PerturbationFile;
import popreg.intake.tabular.VintagesFile;
import popreg.register.RefusedException;

/**
 * Fuzzes the layouts of tables: archives, encodings, separators, titles, headers and cells. The
 * input's first byte chooses the reader, and the rest is the file.
 */
public final class DeliveredTableFuzzer {
  /** Stands between the files of a reader that takes two. */
  static final String NEXT_FILE = "\f";

  /** Each way in which a command reads a table. */
  enum Reader {
    DELIVERY,
    FOREIGN_DELIVERY,
    MAPPED_DELIVERY,
    /** The input is a sheet's XML, since hardly any change to a zip file gets past its checksum. */
    SHEET,
    LIFE_TABLE,
    POPULATION,
    ASSUMPTIONS,
    HISTORY,
    CAUSES,
    VINTAGES,
    PERTURBATION
  }

  private static final List<Reader> READERS = List.of(Reader.values());

  private DeliveredTableFuzzer() {}

  public static List<byte[]> seeds() throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    SavedFormsTest.forms().forEach(form -> seeds.add(Fuzzing.choosing(0, (byte[]) form.get()[1])));
    for (Reader reader : READERS) {
      TableSeeds.of(reader)
          .forEach(text -> seeds.add(Fuzzing.choosing(reader.ordinal(), text.getBytes(UTF_8))));
    }
    return seeds;
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    try {
      read(Fuzzing.chosen(input, READERS), Fuzzing.rest(input));
    } catch (RefusedException e) {
      checkMessage(e.getMessage());
    }
  }

  private static void read(Reader reader, byte[] bytes) throws IOException {
    Mapping none = Mapping.NONE;
    switch (reader) {
      case DELIVERY -> DeliveryFuzzing.read(file(bytes));
      case FOREIGN_DELIVERY -> DeliveryFuzzing.read(new RecordingListener("US"), none, file(bytes));
      case MAPPED_DELIVERY -> {
        List<Path> files = files(bytes);
        DeliveryFuzzing.read(
            new RecordingListener("SE"), Mapping.read(files.get(0)), files.get(files.size() - 1));
      }
      case SHEET -> DeliveryFuzzing.read(file(workbook(bytes)));
      case LIFE_TABLE ->
          new CountsFiles(files(bytes), none, 0).notes().forEach(Fuzzing::checkMessage);
      case POPULATION -> new PopulationFile(file(bytes), none);
      case ASSUMPTIONS -> new AssumptionsFile(file(bytes), none);
      case HISTORY -> new HistoryFiles(files(bytes), none).notes().forEach(Fuzzing::checkMessage);
      case CAUSES -> {
        CausesFile causes = new CausesFile(file(bytes), none, Fuzzing::checkMessage);
        if (causes.hasPopulation()) {
          causes.deaths();
        }
      }
      case VINTAGES -> new VintagesFile(file(bytes), none, Fuzzing::checkMessage).counts();
      case PERTURBATION -> PerturbationFile.read(file(bytes), Fuzzing::checkMessage).noise(7, 7);
    }
  }

  private static Path file(byte[] bytes) throws IOException {
    return Fuzzing.file("table", bytes);
  }

  private static List<Path> files(byte[] bytes) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String part : new String(bytes, ISO_8859_1).split(NEXT_FILE, 2)) {
      files.add(Fuzzing.file("table-" + files.size(), part.getBytes(ISO_8859_1)));
    }
    return files;
  }

  /** The workbook of the seeds, with this in the place of its sheet of data. */
  static byte[] workbook(byte[] sheet) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, byte[]> part : TableSeeds.WORKBOOK.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getKey().equals(TableSeeds.SHEET) ? sheet : part.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
