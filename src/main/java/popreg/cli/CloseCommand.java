package popreg.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import popreg.kafka.TopicReader;
import popreg.register.Control;

/** Closes a lasting register through a day. */
@Command(
    name = "close",
    description =
        "Declare everything notified through a day delivered, and issue what is due. It cannot be undone.")
final class CloseCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DAY", arity = "0..1", description = "The day, as YYYY-MM-DD.")
  private @Nullable LocalDate day;

  @Option(
      names = "--abandon",
      description = "First end any delivery that was cut off, and keep the rows that it stored.")
  private boolean abandon;

  @Mixin private Place place;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() throws IOException {
    if (day == null && !abandon) {
      throw terminal.wrongCall("Give the day to close through.");
    }
    return place
        .existingSite(terminal)
        .use(
            register -> {
              Control before = register.control();
              if (day != null && before.marker().closes(day)) {
                terminal.note(day + " is already closed.");
              } else if (day != null) {
                register.drainDoor(before);
              }
              Control control = register.journal().change(this::close);
              register.settle(control);
              register.remarks().forEach(terminal::note);
              Answer answer = new Answer();
              Standing.addFigures(control, register.outputs(TopicReader.End.WRITTEN), answer);
              terminal.print(answer);
              return Main.DONE;
            });
  }

  private Control close(Control control) {
    Control ended = abandon ? control.abandon() : control;
    return day == null ? ended : ended.close(day, LocalDate.now(ZoneId.systemDefault()));
  }
}
