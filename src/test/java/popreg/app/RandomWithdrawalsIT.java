package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import popreg.avro.ReleaseRecord;
import popreg.formats.CsvOut;
import popreg.kafka.Topic;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.FiguresMapping;
import popreg.register.Field;
import popreg.register.figures.MunicipalRelease;
import popreg.register.recount.Recount;
import popreg.report.ExportFiles;
import popreg.tables.Precision;
import popreg.topology.RandomDeliveries;
import popreg.warehouse.Manifest;

/** Random deliveries, closings and withdrawals as files on a real broker with three partitions. */
class RandomWithdrawalsIT {
  private static final Environment ENVIRONMENT = new Environment(Clock.systemUTC(), note -> {});
  private static final NewRegister CREATION =
      new NewRegister(RandomDeliveries.START, null, null, 3, null, null);
  private static final LocalDate REOPENED = LocalDate.parse("2021-01-31");

  @TempDir Path directory;

  /** More seeds can be asked for with {@code -Dseeds=N}. */
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 1));
  }

  @Tag("slow")
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void theyEqualAPlainRecountAlsoAfterARestoreAndAReopening(long seed) throws IOException {
    RandomDeliveries sequence = new RandomDeliveries(seed, 14, false);
    RegisterLocation first = location("first");
    new RegisterConnector(first, ENVIRONMENT)
        .use(
            register -> {
              for (RandomDeliveries.Action action : sequence.actions()) {
                play(action, register, first);
              }
              assertRecount(register, sequence.recount(1, RandomDeliveries.END));
              return register;
            });
    assertThat(Verification.of(first, ENVIRONMENT).differences()).isZero();
    Path backup = directory.resolve("backup.zip");
    Backups.write(first, backup, ENVIRONMENT);

    RegisterLocation restored = location("restored");
    Backups.restore(backup, null, restored, ENVIRONMENT);
    assertThat(exported(restored)).isEqualTo(exported(first));

    RegisterLocation reopened = location("reopened");
    Backups.restore(backup, REOPENED, reopened, ENVIRONMENT);
    new RegisterConnector(reopened, ENVIRONMENT)
        .use(
            register -> {
              Close.run(register, RandomDeliveries.END, false);
              assertRecount(register, sequence.recount(1, REOPENED));
              return register;
            });
  }

  private RegisterLocation location(String name) {
    return RegisterLocation.embedded(directory.resolve(name), Map.of());
  }

  private void play(RandomDeliveries.Action action, Register register, RegisterLocation location)
      throws IOException {
    if (action instanceof RandomDeliveries.Deliver delivery) {
      Path file =
          Files.createDirectories(directory.resolve("in")).resolve(delivery.rows().size() + ".csv");
      CsvOut.write(
          file,
          Stream.of(Field.values()).map(Field::code).toList(),
          out ->
              delivery
                  .rows()
                  .forEach(
                      row ->
                          out.row(
                              Stream.of(Field.values()).map(field -> field.textIn(row)).toList())));
      assertThat(
              new Ingest(DeliveryRequest.of(List.of(file)), null, CREATION, ENVIRONMENT)
                  .into(register)
                  .number())
          .isEqualTo(delivery.number());
    } else if (action instanceof RandomDeliveries.TakeBack withdrawal) {
      Manifest.Status before = register.warehouse().manifest().orElseThrow().status();
      Withdraw.Outcome outcome =
          new Withdraw(location, ENVIRONMENT).run(register, withdrawal.number());
      Manifest.Status after = outcome.register().status();
      assertThat(after.women() + after.men() - before.women() - before.men())
          .isEqualTo(outcome.effect().orElseThrow().populationChange());
    } else if (action instanceof RandomDeliveries.CloseThrough closing) {
      ClosingReview review = ClosingReview.before(register, closing.day(), false);
      Close.Outcome outcome = Close.run(register, closing.day(), false);
      assertThat(outcome.register().status().releases()).containsAllEntriesOf(review.releases());
      assertThat(outcome.alarms()).isEqualTo(review.alarms());
    }
  }

  private static void assertRecount(Register register, Recount recount) {
    Map<YearMonth, List<MunicipalRelease>> releases = new TreeMap<>();
    try (TopicReader<ReleaseRecord> topic = new TopicReader<>(register.cluster(), Topic.RELEASES)) {
      topic.readTo(
          TopicReader.End.WRITTEN,
          stored -> {
            ReleaseRecord record = topic.decode(stored.value());
            List<MunicipalRelease> parts =
                releases.computeIfAbsent(
                    YearMonth.parse(record.getRelease()), unused -> new ArrayList<>());
            if (record.getManifest() == null) {
              parts.add(FiguresMapping.fromAvro(record));
            }
          });
    }
    assertThat(releases)
        .hasSize(41)
        .allSatisfy(
            (release, parts) ->
                assertThat(Recount.figuresOf(parts)).isEqualTo(recount.release(release)));
  }

  private List<String> exported(RegisterLocation location) throws IOException {
    Path out = Files.createTempDirectory(directory, "out");
    Export.of(
        new RegisterReader(location, ENVIRONMENT),
        new ExportFiles.Target(out, Precision.EXACT, ""),
        ENVIRONMENT);
    List<String> files = new ArrayList<>();
    for (String name : ExportFiles.FILES) {
      files.add(Files.readString(out.resolve(name)));
    }
    return files;
  }
}
