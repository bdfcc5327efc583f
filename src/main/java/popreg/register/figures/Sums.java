package popreg.register.figures;

import java.time.YearMonth;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import popreg.register.Sex;

/** Tallies by cell, for one municipality. A cell that comes to zero is dropped. */
public final class Sums {
  private static final Sex[] SEXES = Sex.values();
  private static final Measure[] MEASURES = Measure.values();
  private static final int FIRST_SLOTS = 8;

  /**
   * In a key, from the lowest bit: 16 for the year of birth, 8 for the measure, 8 for the sex, and
   * then the month.
   */
  private static final int MEASURE_SHIFT = 16;

  private static final int SEX_SHIFT = 24;
  private static final int MONTH_SHIFT = 32;

  /**
   * An open hash table, since every notification adds to several cells and a map of objects would
   * be most of its cost. Each slot is three numbers: the cell's key, or zero if it is free; the
   * count; and the cell key.
   */
  private long[] slots = new long[3 * FIRST_SLOTS];

  private int taken;
  private int size;

  private static long months(YearMonth month) {
    return month.getYear() * 12L + month.getMonthValue();
  }

  @SuppressWarnings("EnumOrdinal") // The keys are never stored.
  private static long key(Cell cell) {
    return months(cell.month()) << MONTH_SHIFT
        | (long) cell.sex().ordinal() << SEX_SHIFT
        | (long) cell.measure().ordinal() << MEASURE_SHIFT
        | cell.birthYear();
  }

  private static Measure measure(long key) {
    return MEASURES[(int) (key >> MEASURE_SHIFT & 0xFF)];
  }

  private static Cell cell(long key) {
    int months = (int) (key >> MONTH_SHIFT) - 1;
    return new Cell(
        YearMonth.of(months / 12, months % 12 + 1),
        SEXES[(int) (key >> SEX_SHIFT & 0xFF)],
        measure(key),
        (int) (key & 0xFFFF));
  }

  public void add(Cell cell, Tally tally) {
    add(key(cell), tally.count(), tally.cellKey());
  }

  private void add(long key, long count, long cellKey) {
    int capacity = slots.length / 3;
    // The capacity is part of the hash, so that copying one table into another in its order does
    // not crowd a few slots.
    int at =
        3
            * ((int) (((key + capacity) * 0x9E3779B97F4A7C15L * (capacity + 1)) >>> 40)
                & (capacity - 1));
    while (slots[at] != key && slots[at] != 0) {
      at = at + 3 == slots.length ? 0 : at + 3;
    }
    taken += slots[at] == 0 ? 1 : 0;
    size -= holds(at) ? 1 : 0;
    slots[at] = key;
    slots[at + 1] += count;
    slots[at + 2] = (int) (slots[at + 2] + cellKey);
    size += holds(at) ? 1 : 0;
    if (2 * taken > capacity) {
      grow();
    }
  }

  private boolean holds(int at) {
    return slots[at + 1] != 0 || slots[at + 2] != 0;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    taken = 0;
    size = 0;
    addAll(old, LongUnaryOperator.identity());
  }

  public void addAll(Sums other) {
    addAll(other.slots, LongUnaryOperator.identity());
  }

  /** Adds the other's sums to their {@linkplain Cell#monthly monthly} cells. */
  public void addMonthly(Sums other) {
    addAll(other.slots, key -> key >> MEASURE_SHIFT << MEASURE_SHIFT);
  }

  /** Adds each sum under a key worked out from its own. A key of zero leaves the sum out. */
  private void addAll(long[] others, LongUnaryOperator rekey) {
    for (int at = 0; at < others.length; at += 3) {
      long key = others[at + 1] == 0 && others[at + 2] == 0 ? 0 : rekey.applyAsLong(others[at]);
      if (key != 0) {
        add(key, others[at + 1], others[at + 2]);
      }
    }
  }

  /** The same sums in other cells. */
  public Sums merged(UnaryOperator<Cell> coarser) {
    Sums merged = new Sums();
    forEach((cell, tally) -> merged.add(coarser.apply(cell), tally));
    return merged;
  }

  public int size() {
    return size;
  }

  /** Visits each cell and its tally, in no particular order. */
  public void forEach(BiConsumer<Cell, Tally> action) {
    for (int at = 0; at < slots.length; at += 3) {
      if (holds(at)) {
        action.accept(cell(slots[at]), new Tally(slots[at + 1], (int) slots[at + 2]));
      }
    }
  }

  Map<Cell, Tally> cells() {
    Map<Cell, Tally> cells = new HashMap<>();
    forEach(cells::put);
    return cells;
  }

  /** The same sums, with all that precedes the month folded into the population it opens with. */
  public Sums from(YearMonth first) {
    long opening = months(first) - 1;
    Sums folded = new Sums();
    folded.addAll(
        slots,
        key ->
            key >> MONTH_SHIFT > opening
                ? key
                : measure(key) == Measure.POPULATION
                    ? opening << MONTH_SHIFT | (key & 0xFFFF_FFFFL)
                    : 0);
    return folded;
  }

  /** The figures of each month that has any for the sex; the population is the net change. */
  NavigableMap<YearMonth, Figures> byMonth(Sex sex) {
    Map<YearMonth, Map<Measure, Tally>> months = new HashMap<>();
    Sums allBirthYears = new Sums();
    allBirthYears.addMonthly(this);
    allBirthYears.forEach(
        (cell, tally) -> {
          if (cell.sex() == sex) {
            months
                .computeIfAbsent(cell.month(), unused -> new EnumMap<>(Measure.class))
                .merge(cell.measure(), tally, Tally::plus);
          }
        });
    NavigableMap<YearMonth, Figures> figures = new TreeMap<>();
    months.forEach((month, tallies) -> figures.put(month, new Figures(tallies)));
    return figures;
  }
}
