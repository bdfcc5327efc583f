package popreg.warehouse;

import java.util.List;
import java.util.stream.Stream;
import popreg.register.Coded;

/** What an extract for research does to a column of the annual registers. */
public enum Masking implements Coded {
  SERIAL("person mother father partner previous family household id"),
  PLACE_SERIAL("property dwelling"),
  PLACE("municipality deso country"),
  MONTH("birth_date"),
  MONTH_IF_BIRTH("date immigration_date"),
  EMPTY_IF_BIRTH("notified known"),
  EMPTY("days_lived"),
  KEPT(
      """
      type month delay age age_at_year_end birth_year sex birth_country born citizenship civil_status
      background background_detail grounds years_since_immigration protected
      address_type education household_type deso_imputed family_role family_type family_size
      household_size income capital_income credits employed studying job_seeker commuter tenure size
      children imputed border birth_order mother_age mother_age_at_year_end mother_civil_status
      mother_birth_country father_age father_civil_status father_birth_country original adjusted
      suspected estimated inactive_from inactive_to rules weight_staying weight_left
      """);

  public static final String BEFORE = "before_";

  @SuppressWarnings("ImmutableEnumChecker") // List.of gives an immutable list.
  private final List<String> columns;

  Masking(String columns) {
    this.columns = List.of(columns.strip().split("\\s+", -1));
  }

  /** It throws for a column that is not listed, so that a new one cannot slip out unmasked. */
  public static Masking of(String column) {
    return Stream.of(values())
        .filter(masking -> masking.columns.contains(plain(column)))
        .findAny()
        .orElseThrow(() -> new IllegalStateException("No masking is declared for " + column));
  }

  /** The column's name without {@link #BEFORE}. */
  public static String plain(String column) {
    return column.startsWith(BEFORE) ? column.substring(BEFORE.length()) : column;
  }

  /**
   * The column's value in SQL, from a row with the flags {@code placeless} and {@code is_birth}. A
   * number that is unique only within something else is hashed together with that.
   */
  String sql(String column) {
    String side = column.startsWith(BEFORE) ? BEFORE : "";
    String identity =
        switch (plain(column)) {
          case "id" -> "'id', person, id";
          case "property" -> "'property', %1$smunicipality, %1$sproperty".formatted(side);
          case "dwelling" ->
              "'dwelling', %1$smunicipality, %1$sproperty, %1$sdwelling".formatted(side);
          default -> "'person', " + column;
        };
    String serial =
        "CASE WHEN %s IS NOT NULL THEN serial(concat(%s)) END"
            .formatted(column, identity.replace(", ", ", chr(31), "));
    return switch (this) {
      case SERIAL -> serial;
      case PLACE_SERIAL -> "if(placeless, NULL, " + serial + ")";
      case PLACE -> "if(placeless, NULL, " + column + ")";
      case MONTH -> "strftime(" + column + ", '%Y-%m')";
      case MONTH_IF_BIRTH ->
          "if(%s, date_trunc('month', %2$s)::DATE, %2$s)"
              .formatted(
                  column.equals("date") ? "is_birth" : column + " = " + side + "birth_date",
                  column);
      case EMPTY_IF_BIRTH -> "if(is_birth, NULL, " + column + ")";
      case EMPTY -> "NULL::INTEGER";
      case KEPT -> column;
    };
  }
}
