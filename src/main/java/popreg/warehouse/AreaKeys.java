package popreg.warehouse;

import java.util.Collection;
import java.util.List;
import popreg.demography.counts.Column;
import popreg.register.supplement.AreaKeyEntry;

/** The office's keys from properties to its own areas. They apply to every day alike. */
public final class AreaKeys {
  static final String COLUMNS =
      "division VARCHAR, municipality VARCHAR, property VARCHAR, area VARCHAR, name VARCHAR";

  /** For records that are counted without any key. */
  static final AreaKeys NONE = new AreaKeys(List.of(), "");

  private static final String UNKNOWN = DuckDb.literal(AreaKeyEntry.UNKNOWN);

  private final List<String> divisions;
  private final String rows;

  AreaKeys(List<String> divisions, String rows) {
    this.divisions = divisions;
    this.rows = rows;
  }

  boolean hasDeso() {
    return divisions.contains(AreaKeyEntry.DESO);
  }

  /** A query for one division's key. */
  String of(String division) {
    return "FROM (" + rows + ") WHERE division = " + DuckDb.literal(division);
  }

  /** Whether the records hold the column as it is wanted. */
  boolean isStored(Column column) {
    return column.area() == null
        || (!hasDeso() && List.of(Column.DESO, Column.PUBLIC_DESO).contains(column));
  }

  /**
   * A query for the weights, the record keys and these columns. The records need an address, and
   * the flags {@code deso_imputed} and {@code hidden}.
   */
  String lookUp(String records, Collection<Column> columns) {
    StringBuilder values = new StringBuilder("SELECT weight, record_key");
    StringBuilder joins = new StringBuilder(" FROM (" + records + ") AS own");
    for (Column column : columns) {
      String name = '"' + column.code() + '"';
      Column.AreaOf area = column.area();
      if (area == null) {
        values.append(", own.").append(name);
        continue;
      }
      String address = area.before() ? "own.before_" : "own.";
      String value = address + "deso";
      if (divisions.contains(area.division())) {
        joins.append(
            " LEFT JOIN (%s) AS %s ON %2$s.municipality = %smunicipality AND %2$s.property = %3$sproperty"
                .formatted(of(area.division()), name, address));
        value =
            area.division().equals(AreaKeyEntry.DESO)
                ? deso(address, area.before() ? "false" : "deso_imputed", name + ".area")
                : "coalesce(" + name + ".area, " + UNKNOWN + ")";
      }
      if (area.hidesProtected()) {
        value = "if(hidden AND %s IS NOT NULL, %s, %1$s)".formatted(value, UNKNOWN);
      }
      values.append(", ").append(value).append(" AS ").append(name);
    }
    return values.append(joins).toString();
  }

  /** A notification's comes first. An imputed one stays only in a municipality that has no key. */
  private String deso(String address, String imputed, String fromKey) {
    return "coalesce(if(%s, NULL, %sdeso), %s, if(%2$smunicipality IN (SELECT municipality %s), NULL, %2$sdeso), %s)"
        .formatted(imputed, address, fromKey, of(AreaKeyEntry.DESO), UNKNOWN);
  }
}
