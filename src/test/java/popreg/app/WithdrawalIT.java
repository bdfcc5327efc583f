package popreg.app;

import static org.assertj.core.api.Assertions.assertThat;
import static popreg.intake.NavetXml.WOMAN;
import static popreg.intake.NavetXml.address;
import static popreg.intake.NavetXml.record;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import popreg.intake.NavetXml;
import popreg.register.Fingerprint;
import popreg.register.review.Alarm;
import popreg.report.ExportFiles;
import popreg.report.answer.Answer;
import popreg.report.answer.StatusAnswer;
import popreg.tables.Precision;
import popreg.warehouse.Generation;
import popreg.warehouse.Part;
import popreg.warehouse.WithdrawalEffect;

/** Withdrawals of each kind of file, on a real broker. */
class WithdrawalIT {
  private static final Environment ENVIRONMENT = new Environment(Clock.systemUTC(), note -> {});
  private static final NewRegister CREATION = new NewRegister(null, null, null, 2, null, null);
  private static final String HEADER = "person,id,type,date,corrects,municipality\n";

  @TempDir Path directory;

  private RegisterLocation location() {
    return RegisterLocation.embedded(directory.resolve("data"), Map.of());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text);
  }

  private static long ingest(Register register, Path... files) throws IOException {
    return new Ingest(DeliveryRequest.of(List.of(files)), null, CREATION, ENVIRONMENT)
        .into(register)
        .number();
  }

  private WithdrawalEffect withdraw(Register register, long number) throws IOException {
    return new Withdraw(location(), ENVIRONMENT).run(register, number).effect().orElseThrow();
  }

  /** A hash of each exported file, and what the status says. */
  private Map<String, String> outputs(Register register) throws IOException {
    Path out = Files.createTempDirectory(directory, "out");
    Map<String, String> outputs = new TreeMap<>();
    try (Generation generation = register.warehouse().open().orElseThrow()) {
      Export.write(
          generation,
          new ExportFiles.Target(out, Precision.EXACT, ""),
          Optional.empty(),
          ENVIRONMENT);
      Answer status = new Answer();
      StatusAnswer.addAll("", generation.manifest(), status);
      outputs.put("status", status.json().toString());
      outputs.put("asylum years", generation.figures().years(Part.ASYLUM).toString());
    }
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        outputs.put(
            out.relativize(file).toString(),
            Fingerprint.of(Files.readString(file, StandardCharsets.ISO_8859_1), 8));
      }
    }
    return outputs;
  }

  @Test
  void everyKindOfRowGoesAndWhatItReplacedComesBack() throws IOException {
    SimulationFiles simulated =
        SimulationFiles.write(
            300, 2, 2024, 3, SimulationFiles.Format.CSV, directory.resolve("in"), ENVIRONMENT);
    new RegisterConnector(location(), ENVIRONMENT)
        .use(
            register -> {
              List<Path> first = new ArrayList<>(simulated.notifications());
              first.addAll(simulated.facts().subList(0, 2));
              first.add(file("day.csv", HEADER + "sim-1,,flight,2025-02-01,,\n"));
              first.add(file("regions.csv", "municipality,name\n0180,Huvudstaden\n"));
              ingest(register, first.toArray(Path[]::new));
              Close.run(register, LocalDate.parse("2025-01-31"), false);
              Map<String, String> before = outputs(register);

              long wrong =
                  ingest(
                      register,
                      file(
                          "day.csv",
                          HEADER
                              + "sim-1,,flight,2025-02-01,,\nsim-2,n2,death,2025-02-01,,\nsim-3,x,annulment,2025-02-01,n3,\nnobody,,move,2025-02-01,,0380\n"),
                      simulated.notifications().get(3),
                      simulated.facts().get(2),
                      file(
                          "facts.csv",
                          "person,year,education\nsim-4,2023,post_secondary\nsim-5,2023,compulsory\n"),
                      file("regions.csv", "municipality,name,county\n0180,Fel,25\n"),
                      file("asylum.csv", "month,asylum_seekers\n2024-01,7\n"),
                      file("settings.csv", "setting,value\nthreshold,0.2\n"));
              Map<String, String> changed = outputs(register);
              WithdrawalEffect effect = withdraw(register, wrong);

              assertThat(
                      Stream.of(
                          "status",
                          "asylum years",
                          "rejected.csv",
                          "findings.csv",
                          "overcoverage.csv",
                          "measures.csv"))
                  .allSatisfy(
                      name ->
                          assertThat(changed.get(name)).as(name).isNotEqualTo(before.get(name)));
              assertThat(outputs(register)).isEqualTo(before);
              assertThat(effect.notifications()).isEqualTo(2);
              assertThat(effect.staying()).containsOnlyKeys(1L);
              return register;
            });
  }

  @Test
  void aNavetRecordThatIsWithdrawnIsNoLongerWhatTheNextOneChanges() throws IOException {
    Path extract =
        NavetXml.write(
            directory.resolve("1.xml"),
            NavetXml.extract(record(WOMAN, "20211231", address("20100101", "0180"))));
    Path wrong =
        NavetXml.write(
            directory.resolve("2.xml"),
            NavetXml.changes(2, record(WOMAN, "20220120", address("20220115", "0380"))));
    Path right =
        NavetXml.write(
            directory.resolve("3.xml"),
            NavetXml.changes(3, record(WOMAN, "20220118", address("20220115", "1480"))));
    new RegisterConnector(location(), ENVIRONMENT)
        .use(
            register -> {
              ingest(register, extract);
              long once = ingest(register, wrong);
              long twice = ingest(register, wrong);
              assertThat(withdraw(register, once).staying()).containsOnlyKeys(twice);
              // This record has no news until the one before it is withdrawn.
              long later =
                  ingest(
                      register,
                      NavetXml.write(
                          directory.resolve("same.xml"),
                          NavetXml.changes(
                              3, record(WOMAN, "20220121", address("20220115", "0380")))));
              assertThat(withdraw(register, twice).dependentNavet()).containsExactly(later);
              withdraw(register, later);
              ingest(register, right);

              try (Generation generation = register.warehouse().open().orElseThrow()) {
                assertThat(generation.histories().of(WOMAN).orElseThrow().entries())
                    .extracting(
                        entry ->
                            entry.notification().address().municipality()
                                + " "
                                + entry.notification().corrects())
                    .containsExactly("0180 null", "1480 null");
              }
              assertThat(
                      ClosingReview.before(register, LocalDate.parse("2022-02-28"), false).alarms())
                  .extracting(Alarm::rule)
                  .containsExactly(Alarm.Check.NAVET_GAP);
              return register;
            });
  }
}
