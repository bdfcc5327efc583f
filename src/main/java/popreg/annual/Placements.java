package popreg.annual;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import popreg.demography.household.Composition;
import popreg.demography.household.Families;
import popreg.demography.household.Family;
import popreg.demography.household.Household;
import popreg.demography.household.Households;
import popreg.demography.household.Occupant;
import popreg.register.Sex;
import popreg.register.figures.BalanceException;
import popreg.warehouse.DuckDb;
import popreg.warehouse.TableAppender;

/** Takes the residents through the family and household rules, one property at a time. */
final class Placements {
  private static final String COLUMNS =
      """
      place BIGINT, family VARCHAR, family_role VARCHAR, family_type VARCHAR, family_size INTEGER,
      family_children INTEGER, family_key INTEGER, household VARCHAR, household_type VARCHAR,
      household_size INTEGER, household_imputed BOOLEAN, household_key INTEGER
      """;

  private static final String AT_A_PROPERTY =
      " FROM residents WHERE property IS NOT NULL AND address_type = 'ordinary'";

  /** A household, with what every member's row repeats. */
  private record Home(Household household, String id, int key) {}

  private final int year;
  private final TableAppender out;
  private final List<Occupant> occupants = new ArrayList<>();

  /** Each occupant's row number in the snapshot. */
  private Map<String, Long> places = new HashMap<>();

  private List<String> property = List.of();

  private Placements(int year, TableAppender out) {
    this.year = year;
    this.out = out;
  }

  /**
   * Makes the table {@code placed}, with a row for each of the {@code residents} who has a
   * property.
   */
  static void form(DuckDb database, int year) {
    long placed;
    try (TableAppender out = database.table("placed", COLUMNS)) {
      Placements placements = new Placements(year, out);
      database.query(
          "SELECT municipality, property, place, person, record_key, birth_date - DATE '1970-01-01', sex, mother, father, partner, dwelling"
              + AT_A_PROPERTY
              + " ORDER BY municipality, property",
          placements::read);
      placements.finishProperty();
      placed = out.count();
    }
    String expected = database.text("SELECT count(*)" + AT_A_PROPERTY);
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
    List<String> here = List.of(row.getString(1), row.getString(2));
    if (!here.equals(property)) {
      finishProperty();
      property = here;
    }
    Occupant occupant =
        new Occupant(
            row.getString(4),
            row.getInt(5),
            LocalDate.ofEpochDay(row.getLong(6)),
            Sex.valueOf(row.getString(7)),
            row.getString(8),
            row.getString(9),
            row.getString(10),
            row.getString(11));
    occupants.add(occupant);
    places.put(occupant.id(), row.getLong(3));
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
      List<@Nullable Object> row =
          new ArrayList<>(
              Arrays.asList(
                  places.get(member.id()),
                  id,
                  family.role(member),
                  type,
                  members.size(),
                  family.children().size(),
                  key));
      Home home = homes.get(member.id());
      row.addAll(
          home == null
              ? Collections.nCopies(5, null)
              : List.of(
                  home.id(),
                  home.household().type(),
                  home.household().members().size(),
                  home.household().imputed(),
                  home.key()));
      out.add(row.toArray());
    }
  }

  /** A family's or household's record key is the sum of its members', modulo 2^32. */
  private static int key(List<Occupant> members) {
    return members.stream().mapToInt(Occupant::recordKey).sum();
  }
}
