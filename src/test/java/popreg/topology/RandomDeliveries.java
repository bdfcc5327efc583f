package popreg.topology;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import popreg.register.Area;
import popreg.register.Notification;
import popreg.register.Origin;
import popreg.register.recount.Recount;

/**
 * Seeded deliveries, closings and withdrawals, with shared rows and reused ids, and a plain recount
 * of them.
 */
public final class RandomDeliveries {
  public static final YearMonth START = RandomHistoriesTest.START;
  public static final LocalDate END = LocalDate.parse("2024-03-31");

  /** What is done to a register. */
  public sealed interface Action {}

  /** Number 0 is a producer's. */
  public record Deliver(long number, List<Notification> rows) implements Action {}

  /** A closing. */
  public record CloseThrough(LocalDate day) implements Action {}

  /** A withdrawal. */
  public record TakeBack(long number) implements Action {}

  private final List<Action> actions = new ArrayList<>();

  /** The sequence ends with a closing through {@link #END}. */
  public RandomDeliveries(long seed, int steps, boolean withProducers) {
    Random random = new Random(seed);
    // The two have the same persons and ids, with other content.
    List<List<Notification>> pools =
        List.of(
            RandomHistoriesTest.notifications(random), RandomHistoriesTest.notifications(random));
    List<Deliver> delivered = new ArrayList<>();
    List<Long> standing = new ArrayList<>();
    LocalDate closed = START.atDay(1);
    for (int step = 0; step < steps; step++) {
      int choice = standing.size() < 2 ? 0 : random.nextInt(10);
      if (choice < 5) {
        List<Notification> rows =
            choice == 4
                ? delivered.get(random.nextInt(delivered.size())).rows()
                : pools.get(random.nextInt(3) / 2).stream()
                    .filter(row -> random.nextInt(4) == 0)
                    .toList();
        boolean producer = withProducers && choice == 3;
        Deliver delivery =
            new Deliver(
                producer ? Origin.PRODUCER : delivered.size() + 1,
                producer ? rows.subList(0, 20) : rows);
        actions.add(delivery);
        if (!producer) {
          delivered.add(delivery);
          standing.add(delivery.number());
        }
      } else if (choice < 8) {
        actions.add(new TakeBack(standing.remove(random.nextInt(standing.size()))));
      } else {
        closed = closed.plusDays(1 + random.nextInt(random.nextBoolean() ? 20 : 300));
        closed = closed.isAfter(END) ? END : closed;
        actions.add(new CloseThrough(closed));
      }
    }
    actions.add(new CloseThrough(END));
  }

  public List<Action> actions() {
    return actions;
  }

  /** Each person, had no closing gone past the day. */
  public Map<String, Recount.Person> persons(LocalDate lastClosed) {
    Map<String, Recount.Person> persons = new TreeMap<>();
    LocalDate closed = null;
    for (Action action : actions) {
      if (action instanceof Deliver delivery) {
        for (Notification row : delivery.rows()) {
          persons
              .computeIfAbsent(row.person(), unused -> new Recount.Person(START))
              .receive(row, delivery.number(), closed);
        }
      } else if (action instanceof TakeBack withdrawal) {
        for (Recount.Person person : persons.values()) {
          person.withdraw(withdrawal.number(), closed);
        }
      } else if (action instanceof CloseThrough closing) {
        closed = closing.day().isAfter(lastClosed) ? lastClosed : closing.day();
      }
    }
    return persons;
  }

  public Recount recount(int waitMonths, LocalDate lastClosed) {
    Recount recount = new Recount(START, waitMonths, Area.WHOLE);
    persons(lastClosed).values().forEach(recount::add);
    return recount;
  }
}
