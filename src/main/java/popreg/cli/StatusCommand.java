package popreg.cli;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import popreg.annual.AnnualWorker;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.Study;
import popreg.kafka.Offsets;
import popreg.kafka.Outputs;
import popreg.kafka.TopicReader;
import popreg.kafka.mapping.OvercoverageMapping;
import popreg.publish.Words;
import popreg.register.Control;
import popreg.register.ReleaseCalendar;
import popreg.register.Rule;
import popreg.register.Settings;

/** Shows where a lasting register stands, and changes nothing. */
@Command(
    name = "status",
    description =
        "Show the closed day, the population now, releases, overcoverage, lag and findings.")
final class StatusCommand implements Callable<Integer> {
  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    return place.existingSite(terminal).use(this::show);
  }

  private int show(Register register) throws IOException {
    Answer answer = new Answer();
    if (register.data().isGuest()) {
      ServiceState.await(register.data(), any -> true).addTo(answer);
      if (register.journal().control().isEmpty()) {
        answer.line("Register", "none yet: the first delivery creates it");
        terminal.print(answer);
        return Main.DONE;
      }
    }
    Control control = register.control();
    Outputs outputs = register.outputs(TopicReader.End.STABLE);
    addSettings(register.cluster().name(), control.settings(), answer);
    Standing.addFigures(control, outputs, answer);

    addOvercoverage(control, outputs, answer);
    Map<Rule, Long> findings = new EnumMap<>(Rule.class);
    outputs.forEachFinding(finding -> findings.merge(finding.rule(), 1L, Long::sum));
    Standing.addFindings(findings, answer);
    AtomicLong rejected = new AtomicLong();
    outputs.forEachRejection(rejection -> rejected.incrementAndGet());
    answer.line("Rejected", Words.count(rejected.get(), "row"));
    long lag = lag(register, control);
    answer.line(
        "Lag",
        lag == 0 ? "none" : "about " + Words.count(lag) + " journal entries are not yet counted");
    answer.json().put("rejected", rejected.get()).put("lag", lag);
    terminal.print(answer);
    return Main.DONE;
  }

  private static void addSettings(String name, Settings settings, Answer answer) {
    ReleaseCalendar calendar = settings.calendar();
    answer.line(
        "Register",
        name
            + " ("
            + settings.country()
            + "), from "
            + calendar.start()
            + ", waits "
            + Words.count(calendar.waitMonths(), "month")
            + ", "
            + Words.count(settings.partitions(), "partition"));
    answer
        .json()
        .put("name", name)
        .put("country", settings.country())
        .put("start", calendar.start().toString())
        .put("wait_months", calendar.waitMonths())
        .put("partitions", settings.partitions());
    settings.area().codes().forEach(answer.json().putArray("area")::add);
    if (!settings.area().isWhole()) {
      answer.line("Area", String.join(", ", settings.area().codes()));
    }
  }

  private static void addOvercoverage(Control control, Outputs outputs, Answer answer) {
    Map<Integer, Estimate> latest = new TreeMap<>();
    Optional<Study.Missing> missing =
        control.finalYears().size() < 2
            ? Optional.of(Study.NONE.missing())
            : AnnualWorker.missing(outputs, control);
    if (missing.isPresent() && control.finalYears().size() >= 2) {
      outputs.forEachOvercoverageVersion(
          record -> latest.put(record.getYear(), OvercoverageMapping.fromAvro(record)));
    }
    OvercoverageAnswer.addLatest(
        List.copyOf(latest.values()),
        missing
            .map(lacking -> lacking.messages(control.finalYears()))
            .orElseGet(() -> List.of(OvercoverageAnswer.notYet(control))),
        answer);
  }

  private static long lag(Register register, Control control) {
    if (!register.isBehind(control)) {
      return 0;
    }
    try (Offsets offsets = new Offsets(register.cluster(), control.settings().partitions())) {
      return offsets.lag();
    }
  }
}
