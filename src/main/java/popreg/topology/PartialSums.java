package popreg.topology;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import popreg.register.figures.Cell;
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

  private record Destination(String municipality, Stage stage) {}

  private final BiConsumer<String, SumsMessage> send;
  private final Map<Destination, Sums> learned = new HashMap<>();
  private final Map<String, Sums> running = new HashMap<>();
  private int cells;
  private int largest;

  PartialSums(BiConsumer<String, SumsMessage> send) {
    this.send = send;
  }

  void add(Difference difference, int recordKey) {
    Tally person = new Tally(1, recordKey);
    for (Difference.Learned part : difference.learned()) {
      for (Effect effect : part.effects()) {
        Destination destination = new Destination(effect.municipality(), part.stage());
        add(
            learned.computeIfAbsent(destination, unused -> new Sums()),
            effect.cell(),
            person.times(effect.amount()));
      }
    }
    for (Effect effect : difference.running()) {
      add(
          running.computeIfAbsent(effect.municipality(), unused -> new Sums()),
          effect.cell().monthly(),
          person.times(effect.amount()));
    }
    if (cells >= MAX_CELLS || largest >= MAX_IN_A_MESSAGE) {
      flush();
    }
  }

  private void add(Sums sums, Cell cell, Tally tally) {
    cells -= sums.size();
    sums.add(cell, tally);
    cells += sums.size();
    largest = Math.max(largest, sums.size());
  }

  void flush() {
    // A municipality's months begin from its learned sums, so none of those may come first.
    learned.keySet().forEach(to -> running.putIfAbsent(to.municipality(), new Sums()));
    running.forEach(
        (municipality, sums) -> send.accept(municipality, new SumsMessage.RunningByMonth(sums)));
    learned.forEach(
        (to, sums) -> {
          if (sums.size() > 0) {
            send.accept(to.municipality(), new SumsMessage.Learned(to.stage(), sums));
          }
        });

    learned.clear();
    running.clear();
    cells = 0;
    largest = 0;
  }
}
