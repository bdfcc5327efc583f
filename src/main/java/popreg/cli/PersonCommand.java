package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.annual.ParquetYears;
import popreg.kafka.SmallSupplements;
import popreg.register.Control;
import popreg.register.History;
import popreg.register.RefusedException;

/** Shows one person. */
@Command(
    name = "person",
    description =
        "Show a person on one day as known on another, the history behind it, and which overcoverage rules fire.")
final class PersonCommand implements Callable<Integer> {
  @Parameters(paramLabel = "ID", description = "The person's identity number.")
  private String person;

  @Option(
      names = "--on",
      paramLabel = "DAY",
      description = "The day, at its end (default: after every notification).")
  private @Nullable LocalDate on;

  @Option(
      names = "--known",
      paramLabel = "DAY",
      description = "Use only what was known by this day (default: everything).")
  private @Nullable LocalDate known;

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    return place
        .existingSite(terminal)
        .use(
            register -> {
              Control control = register.control();
              if (register.isBehind(control)) {
                terminal.note(
                    "A command is under way or was cut off, so some notifications may not be counted yet. See 'popreg status'.");
              }
              Map.Entry<String, History> found =
                  PersonSearch.find(register.cluster(), control, person)
                      .orElseThrow(() -> new RefusedException(PersonSearch.NO_ONE));
              Answer answer = PersonAnswer.of(found.getKey(), found.getValue(), on, known);
              answer
                  .json()
                  .put(
                      "audit_key",
                      PersonSearch.auditKey(register.journal().secret(), found.getKey()));
              if (known == null) {
                addOvercoverage(register, control, found.getKey(), answer);
              }
              terminal.print(answer);
              return Main.DONE;
            });
  }

  /** The model uses facts, which have no known day, so it cannot be shown as it was on one. */
  private void addOvercoverage(Register register, Control control, String id, Answer answer)
      throws IOException {
    if (control.finalYears().size() < 2 || control.supplements().inEffect() == 0) {
      return;
    }
    if (register.isAnnualWorkDue(control)) {
      terminal.note(OvercoverageAnswer.notYet(control));
      return;
    }
    try (ParquetYears registers = register.annualRegisters(control)) {
      OvercoverageAnswer.addPerson(
          registers.study().years().stream()
              .filter(year -> on == null || year.year() <= on.getYear())
              .toList(),
          registers.markings(id),
          new SmallSupplements(register.cluster(), control).modelSettings(),
          answer);
    }
  }
}
