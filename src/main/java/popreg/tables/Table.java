package popreg.tables;

import java.time.YearMonth;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import popreg.register.RefusedException;
import popreg.warehouse.Generation;

/**
 * A table's declaration, from which every route and format gets it.
 *
 * @param subject the key of the text with which its title begins
 * @param unit the key, after {@code unit.}, of what a cell counts
 * @param contents names each cell's figures, if it has several in the place of one count
 * @param records null unless it counts the persons, homes or events of the registers
 * @param stock whether it describes a day, so that its periods cannot be summed
 * @param exactOnly whether it is withheld from those who may see only protected figures
 */
public record Table(
    String name,
    String subject,
    String unit,
    List<Variable> variables,
    Function<Tables, Source> source,
    @Nullable Records records,
    @Nullable Variable contents,
    boolean stock,
    boolean exactOnly,
    Layout layout) {

  /**
   * How a table is presented to someone who browses it before selecting, as in the API.
   *
   * @param period the variable whose values are the source's periods
   * @param title the key of its title
   * @param contents the variable that stands for the kinds of figure there
   * @param leading the names of the variables that come first
   * @param shown the names of those that the default selection is split by
   */
  public record Layout(
      Variable period, String title, Variable contents, List<String> leading, Set<String> shown) {}

  /** A table that counts its records, by default shown by region. */
  static Table of(
      String name, String unit, List<Variable> variables, Function<Tables, Source> source) {
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw new IllegalArgumentException(
          "Write the table name '" + name + "' in lower case, with underscores between words.");
    }
    String subject = "table." + name;
    Layout layout =
        new Layout(
            Variables.YEAR,
            subject,
            Variable.constant(Variables.CONTENTS, name),
            List.of("region", "sex", "age"),
            Set.of("region"));
    return new Table(name, subject, unit, variables, source, null, null, false, false, layout);
  }

  /** A table of an annual register's records, which may also be had for any day. */
  static Table of(String name, String unit, List<Variable> variables, Records records) {
    Table plain = of(name, unit, variables, tables -> new AnnualSource(tables, records));
    return new Table(
        name,
        plain.subject,
        unit,
        variables,
        plain.source,
        records,
        null,
        records.register().isStock(),
        false,
        plain.layout);
  }

  /** Refuses a table that exists only for whole years. */
  Records dailyRecords() {
    if (records == null || !records.areDaily()) {
      throw new RefusedException(
          "The table "
              + name
              + " cannot be had for any day. Only the population and the tables of events can.");
    }
    return records;
  }

  /** The same table for these days, by the variables that a person's own record gives. */
  public Table on(Days days) {
    Records daily = dailyRecords();
    String title = stock ? "table." + name + ".on_day" : subject;
    return new Table(
            name,
            title,
            unit,
            Variables.daily(variables, stock ? null : days),
            tables -> new DailySource(tables, daily, days),
            daily,
            contents,
            stock,
            true,
            layout)
        .titled(stock ? title : layout.title)
        .along(stock ? Variables.ON_DAY : Variables.PERIOD);
  }

  /** The population at a month's end, as its own release knew it. Refuses a month that has none. */
  public Table inRelease(YearMonth month, Generation generation) {
    Table day = on(MonthEndSource.daysOf(month, generation));
    return new Table(
        name,
        day.subject,
        unit,
        day.variables,
        day.source,
        records,
        contents,
        true,
        false,
        day.layout);
  }

  /** The table with a variable for each of these divisions, if its records have an address. */
  Table dividedBy(List<String> divisions) {
    return new Table(
        name,
        subject,
        unit,
        Variables.withDivisions(variables, divisions),
        source,
        records,
        contents,
        stock,
        exactOnly,
        layout);
  }

  Table along(Variable period) {
    return with(new Layout(period, layout.title, layout.contents, layout.leading, layout.shown));
  }

  Table asStock() {
    return new Table(
        name, subject, unit, variables, source, records, contents, true, exactOnly, layout);
  }

  Table forExactOnly() {
    return new Table(
        name, subject, unit, variables, source, records, contents, stock, true, layout);
  }

  Table withContents(Variable figures) {
    Variable named = figures.as(Variables.CONTENTS, figures.kind()).required();
    return new Table(
            name, subject, unit, variables, source, records, named, stock, exactOnly, layout)
        .browsedBy(named);
  }

  Table browsedBy(Variable figures) {
    return with(new Layout(layout.period, layout.title, figures, layout.leading, layout.shown));
  }

  Table titled(String title) {
    return with(new Layout(layout.period, title, layout.contents, layout.leading, layout.shown));
  }

  Table leading(String... names) {
    return with(
        new Layout(layout.period, layout.title, layout.contents, List.of(names), layout.shown));
  }

  Table showing(String... names) {
    return with(
        new Layout(layout.period, layout.title, layout.contents, layout.leading, Set.of(names)));
  }

  private Table with(Layout other) {
    return new Table(
        name, subject, unit, variables, source, records, contents, stock, exactOnly, other);
  }

  /**
   * Refuses an unknown name, with a suggestion. A rate needs its terms, so contents with one cannot
   * be selected from.
   */
  public Variable variable(String wanted) {
    return Stream.concat(
            variables.stream(),
            Stream.ofNullable(contents).filter(each -> !each.codes().contains(Variables.RATE)))
        .filter(variable -> variable.name().equals(TypedNames.normal(wanted)))
        .findFirst()
        .orElseThrow(() -> new RefusedException(whyNoVariable(wanted)));
  }

  private String whyNoVariable(String wanted) {
    boolean yearly =
        records != null
            && !layout.period.equals(Variables.YEAR)
            && Catalogue.named(name).variableNames().contains(TypedNames.normal(wanted));
    return yearly
        ? "The variable '"
            + wanted
            + "' needs other persons' records or yearly facts, so it exists only for final years. Use --year."
        : "The table "
            + name
            + " has no variable '"
            + wanted
            + "'."
            + TypedNames.suggestion(wanted, variableNames())
            + " 'popreg table' lists its variables.";
  }

  public List<String> variableNames() {
    return variables.stream().map(Variable::name).toList();
  }
}
