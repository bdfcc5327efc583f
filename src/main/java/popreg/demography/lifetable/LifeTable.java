package popreg.demography.lifetable;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.region.Region;
import popreg.language.Notes;
import popreg.register.Sex;

/**
 * A period life table, or the counts alone where it is withheld or none can be made.
 *
 * @param births live births in the period, if known and the table starts at birth
 * @param a0 the mean age in years of those who died under one
 * @param rows by age, from the start age
 * @param openEnded whether the last row holds everyone of its age or older
 * @param isWithheld whether the table is left out on purpose, because it rests on too few deaths
 * @param note why there is no table, or what to bear in mind; else empty
 */
public record LifeTable(
    Scope scope,
    Sex sex,
    @Nullable Double births,
    double a0,
    List<Row> rows,
    boolean openEnded,
    boolean isWithheld,
    String note) {

  /** The modal age is that of adults: deaths in early childhood form a peak of their own. */
  private static final int FIRST_MODAL_AGE = 10;

  /** Whom and when a table is about. */
  public record Scope(String period, String region, String group) {
    public static final String COUNTRY = Region.COUNTRY.code();
    public static final String EVERYONE = "all";
  }

  /**
   * The figures for one age or age group.
   *
   * @param risk q, the probability of dying before the next birthday
   * @param survivors l, of 100 000 at the start age
   * @param yearsLived L, by those survivors at this age
   * @param expectancy e, in years; null once no one is left
   */
  public record Row(
      int age,
      AgeCounts counts,
      @Nullable Double risk,
      @Nullable Long survivors,
      @Nullable Double yearsLived,
      @Nullable Double expectancy) {}

  /** Years left at the start age; null if there is no table. */
  public @Nullable Double lifeExpectancy() {
    return rows.isEmpty() ? null : rows.get(0).expectancy();
  }

  public boolean isMade() {
    return lifeExpectancy() != null;
  }

  /** Whether the row at this position holds everyone of its age or older. */
  public boolean isOpen(int position) {
    return openEnded && position == rows.size() - 1;
  }

  /** How many years the row at this position spans, unless it is open. */
  int width(int position) {
    return position == rows.size() - 1
        ? 1
        : rows.get(position + 1).age() - rows.get(position).age();
  }

  /** l(x) - l(x+1) for the row at this position; null if there is no table. */
  public @Nullable Long tableDeaths(int position) {
    Long survivors = rows.get(position).survivors();
    return survivors == null || position == rows.size() - 1
        ? survivors
        : Long.valueOf(survivors - requireNonNull(rows.get(position + 1).survivors()));
  }

  /**
   * The single age with the most deaths in the table, or the youngest of several. An abridged table
   * has none.
   */
  public @Nullable Integer modalAge() {
    Integer modal = null;
    long most = 0;
    for (int i = 0; i < rows.size() && !isOpen(i); i++) {
      if (width(i) > 1) {
        return null;
      }
      long deaths = requireNonNullElse(tableDeaths(i), 0L);
      if (rows.get(i).age() >= FIRST_MODAL_AGE && deaths > most) {
        most = deaths;
        modal = rows.get(i).age();
      }
    }
    return modal;
  }

  /** Years left at this age; empty if there is no table, or no one in it reaches the age. */
  public OptionalDouble lifeExpectancy(int age) {
    return rows.stream()
        .filter(row -> row.age() == age && row.expectancy() != null)
        .mapToDouble(row -> requireNonNull(row.expectancy()))
        .findFirst();
  }

  /** The table with the ages from this one in one row of these counts, in which everyone dies. */
  LifeTable openAt(int age, AgeCounts counts) {
    List<Row> shorter = new ArrayList<>(rows.stream().filter(row -> row.age() < age).toList());
    List<Row> oldest = rows.subList(shorter.size(), rows.size());

    if (isMade()) {
      double lived = oldest.stream().mapToDouble(row -> requireNonNull(row.yearsLived())).sum();
      shorter.add(
          new Row(age, counts, 1.0, oldest.get(0).survivors(), lived, oldest.get(0).expectancy()));
    } else {
      for (int empty = rows.get(0).age() + shorter.size(); empty < age; empty++) {
        shorter.add(new Row(empty, AgeCounts.NO_ONE, null, null, null, null));
      }
      shorter.add(new Row(age, counts, null, null, null, null));
    }
    return new LifeTable(scope, sex, births, a0, List.copyOf(shorter), true, isWithheld, note);
  }

  /**
   * The table as it may be printed. Where perturbed counts give none, the ages that they show as
   * empty need not be so, and their risks are mostly noise. Only a note is then left.
   */
  public LifeTable under(Disclosure disclosure) {
    return disclosure.isExact() || isMade()
        ? this
        : new LifeTable(
            scope,
            sex,
            null,
            a0,
            List.of(),
            false,
            isWithheld,
            isWithheld ? note : Notes.of("life.none", Notes.phrase("too_few_people")));
  }

  public LifeTable withNote(String newNote) {
    return new LifeTable(scope, sex, births, a0, rows, openEnded, isWithheld, newNote);
  }

  /** Names the table in its topic. */
  public String key() {
    return String.join("/", scope.period(), scope.region(), scope.group(), sex.code());
  }
}
