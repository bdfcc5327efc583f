package popreg.topology;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import popreg.register.figures.Difference;
import popreg.register.figures.Effect;
import popreg.register.figures.Stage;
import popreg.register.figures.Sums;
import popreg.register.figures.Tally;
import popreg.topology.stored.SumsMessage;

/** The differences of one transaction, combined by cell before they are sent to the figures. */
final class PartialSums {
  /** Bounds the heap, at about 100 bytes a cell. Sweden has about 60,000 for each release. */
  private static final int MAX_CELLS = 300_000;

  /** Keeps a message, at about 13 bytes a cell, under Kafka's 1 MB. */
  private static final int MAX_IN_A_MESSAGE = 50_000;

  private final BiConsumer<String, SumsMessage> send;

  /** By stage and municipality. */
  private final Map<Stage, Map<String, Sums>> learned = new HashMap<>();

  private int cells;
  private int largest;

  PartialSums(BiConsumer<String, SumsMessage> send) {
    this.send = send;
  }

  void add(Difference difference, int recordKey) {
    Tally person = new Tally(1, recordKey);
    for (Difference.Learned part : difference.learned()) {
      Map<String, Sums> stage = learned.computeIfAbsent(part.stage(), unused -> new HashMap<>());
      for (Effect effect : part.effects()) {
        Sums sums = stage.computeIfAbsent(effect.municipality(), unused -> new Sums());
        cells -= sums.size();
        sums.add(effect.cell(), person.times(effect.amount()));
        cells += sums.size();
        largest = Math.max(largest, sums.size());
      }
    }
    if (cells >= MAX_CELLS || largest >= MAX_IN_A_MESSAGE) {
      flush();
    }
  }

  void flush() {
    // A municipality's months begin from its learned sums, so none of those may come first.
    sendRunning();
    learned.forEach(
        (stage, municipalities) ->
            municipalities.forEach(
                (municipality, sums) -> {
                  if (sums.size() > 0) {
                    send.accept(municipality, new SumsMessage.Learned(stage, sums));
                  }
                }));
    learned.clear();
    cells = 0;
    largest = 0;
  }

  /** What all the stages learn adds up to the change in the running counts. */
  private void sendRunning() {
    Map<String, Sums> running = new HashMap<>();
    BiConsumer<String, Sums> sendMonths =
        (municipality, months) -> send.accept(municipality, new SumsMessage.RunningByMonth(months));
    for (Map<String, Sums> stage : learned.values()) {
      stage.forEach(
          (municipality, sums) -> {
            Sums months = running.get(municipality);
            if (months != null && months.size() + sums.size() > MAX_IN_A_MESSAGE) {
              sendMonths.accept(municipality, running.remove(municipality));
            }
            running.computeIfAbsent(municipality, unused -> new Sums()).addMonthly(sums);
          });
    }
    running.forEach(sendMonths);
  }
}
