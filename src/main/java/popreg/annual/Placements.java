package popreg.annual;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.demography.household.Composition;
import popreg.demography.household.Families;
import popreg.demography.household.Family;
import popreg.demography.household.Household;
import popreg.demography.household.Households;
import popreg.demography.household.Occupant;
import popreg.register.Coded;
import popreg.register.Sex;
import popreg.register.figures.BalanceException;
import popreg.warehouse.DuckDb;
import popreg.warehouse.TableAppender;

/** Takes the residents through the family and household rules, one property at a time. */
final class Placements {
  private static final String COLUMNS =
      """
      place BIGINT, family VARCHAR, family_role %s, family_type %s, family_size INTEGER,
      family_children INTEGER, family_key INTEGER, household VARCHAR, household_type %2$s,
      household_size INTEGER, household_imputed BOOLEAN, household_key INTEGER
      """
          .formatted(
              DuckDb.enumOf(Stream.of(Family.Role.values()).map(Coded::code)),
              DuckDb.enumOf(Stream.of(Composition.values()).map(Coded::code)));

  private static final String AT_A_PROPERTY =
      " FROM residents WHERE property IS NOT NULL AND address_type = 'ordinary'";

  /** A household, with what every member's row repeats. */
  private record Home(Household household, String id, int key) {}

  private final int year;
  private final TableAppender out;
  private final List<Occupant> occupants = new ArrayList<>();

  /** Each occupant's row number in the snapshot. */
  private Map<String, Long> places = new HashMap<>();

  private String municipality = "";
  private String property = "";

  private Placements(int year, TableAppender out) {
    this.year = year;
    this.out = out;
  }

  /**
   * Makes the table {@code placed_0} or {@code placed_1}, with a row for each of the {@code
   * residents} in that half of the properties. The halves can be formed side by side.
   */
  static void form(DuckDb database, int year, int half) {
    String residents = AT_A_PROPERTY + " AND hash(property) % 2 = " + half;
    long placed;
    try (TableAppender out = database.table("placed_" + half, COLUMNS)) {
      Placements placements = new Placements(year, out);
      database.query(
          // Each text costs the driver as much as the rules do, so they come as one. None has a
          // tab.
          "SELECT concat(municipality, chr(9), property, chr(9), person, chr(9), mother, chr(9), father, chr(9), partner, chr(9), dwelling),"
              + " place, record_key, birth_date - DATE '1970-01-01', sex = 'F' FROM (SELECT *"
              + residents
              + " ORDER BY municipality || chr(9) || property)",
          placements::read);
      placements.finishProperty();
      placed = out.count();
    }
    String expected = database.text("SELECT count(*)" + residents);
    if (placed != Long.parseLong(expected)) {
      throw new BalanceException(
          "The families of "
              + year
              + " hold "
              + placed
              + " of the "
              + expected
              + " who have a property");
    }
  }

  private void read(ResultSet row) throws SQLException {
    String[] texts = row.getString(1).split("\t", -1);
    if (!texts[1].equals(property) || !texts[0].equals(municipality)) {
      finishProperty();
      municipality = texts[0];
      property = texts[1];
    }
    Occupant occupant =
        new Occupant(
            texts[2],
            row.getInt(3),
            LocalDate.ofEpochDay(row.getLong(4)),
            row.getBoolean(5) ? Sex.F : Sex.M,
            given(texts[3]),
            given(texts[4]),
            given(texts[5]),
            given(texts[6]));
    occupants.add(occupant);
    places.put(occupant.id(), row.getLong(2));
  }

  private static @Nullable String given(String text) {
    return text.isEmpty() ? null : text;
  }

  private void finishProperty() {
    List<Family> families = Families.of(occupants);
    Map<String, Home> homes = new HashMap<>();
    for (Household household : Households.of(families, year)) {
      Home home = new Home(household, household.id(), key(household.members()));
      household.members().forEach(member -> homes.put(member.id(), home));
    }
    families.forEach(family -> write(family, homes));
    occupants.clear();
    places = new HashMap<>();
  }

  private void write(Family family, Map<String, Home> homes) {
    List<Occupant> members = family.members();
    String id = family.id();
    Composition type = family.type(year);
    int key = key(members);
    for (Occupant member : members) {
      Home home = homes.get(member.id());
      out.add(
          places.get(member.id()),
          id,
          family.role(member),
          type,
          members.size(),
          family.children().size(),
          key,
          home == null ? null : home.id(),
          home == null ? null : home.household().type(),
          home == null ? null : home.household().members().size(),
          home == null ? null : home.household().imputed(),
          home == null ? null : home.key());
    }
  }

  /** A family's or household's record key is the sum of its members', modulo 2^32. */
  private static int key(List<Occupant> members) {
    int sum = 0;
    for (Occupant member : members) {
      sum += member.recordKey();
    }
    return sum;
  }
}
