package popreg.tables;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.region.Region;
import popreg.warehouse.Generation;
import popreg.warehouse.Manifest;

/** Where a table's figures come from. It gives them to the engine one period at a time. */
public abstract class Source {
  final Tables tables;
  final Generation generation;

  /**
   * What a message about a period that is lacking is made of.
   *
   * @param state what a period must be, such as "final"
   */
  record Availability(String state, String remedy) {}

  Source(Tables tables) {
    this.tables = tables;
    generation = tables.generation();
  }

  /** The years, or other periods, that have figures, in order. */
  public abstract List<String> periods();

  /** Gives the tabulation at least those rows of the period that it wants. */
  abstract void read(String period, Tabulation into);

  Availability availability() {
    return new Availability("final", tables.whenFinal());
  }

  String whyEmpty() {
    return "No year is " + availability().state() + " yet. " + availability().remedy();
  }

  /** The variable that a time series of the table runs along, if that is not its period. */
  public Optional<Variable> time() {
    return Optional.empty();
  }

  /** The values of that variable, in order. Each begins with its period. */
  public List<String> times() {
    return periods();
  }

  /**
   * The values that the column may be shown to have in the period, beyond those that its variable
   * lists.
   */
  Set<String> values(String period, Column column) {
    return Set.copyOf(published(column));
  }

  /** The values of the column, in any period, that may be shown to exist. */
  List<String> published(Column column) {
    return List.of();
  }

  /** The municipalities whose regions the table lists. */
  List<String> municipalities() {
    return ReleaseSource.publishedMunicipalities(tables);
  }

  /** The regions that the table lists, in order. */
  public List<Region> regions() {
    Stream<Region> all =
        municipalities().stream()
            .flatMap(code -> tables.regions().containing(code).stream())
            .sorted();
    return Stream.concat(Stream.of(Region.COUNTRY), all).distinct().toList();
  }

  /** Whether a cell without rows is zero. Otherwise it has no figure. */
  boolean isCount() {
    return true;
  }

  /** Whether the marks of a group that is too small are withheld. */
  boolean withholdsMarks() {
    return false;
  }

  /** Whether a cell exists at all. The function gives its code in a column, or nothing. */
  boolean hasCell(Function<Column, String> cell) {
    return true;
  }

  /**
   * The key, after {@code unit.}, of what one of the contents is measured in. Empty for the table's
   * unit.
   */
  String unit(String content) {
    return "";
  }

  public int decimals(String content) {
    return 0;
  }

  /** What a reader of these periods should know. */
  List<String> notes(List<String> periods) {
    return List.of(tables.disclosure().notice());
  }

  /** What someone who browses the whole table should know. */
  public List<String> description() {
    return notes(periods());
  }

  /** A warning about these periods that is no part of the table. */
  public Optional<String> warning(List<String> periods) {
    return Optional.empty();
  }

  /**
   * When the figures last changed. Unless a source says otherwise, they come from the annual
   * registers.
   */
  public Instant updated() {
    Manifest.Annual annual = generation.manifest().annual();
    return orRegions(annual == null ? Instant.EPOCH : annual.updated());
  }

  /**
   * The later of this moment and the last change of regions, which can move a municipality to
   * another county.
   */
  Instant orRegions(Instant updated) {
    return Collections.max(List.of(updated, generation.manifest().supplements().regionsUpdated()));
  }

  static List<String> texts(Stream<?> values) {
    return values.map(String::valueOf).toList();
  }

  /** The same as {@link #unit}, with the table's unit where the content has none. */
  public String unit(Table table, String content) {
    String own = content.equals(Variables.RATE) ? "per_cent" : unit(content);
    return own.isEmpty() ? table.unit() : own;
  }
}
