package popreg.tables;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import popreg.demography.counts.Column;
import popreg.demography.disclosure.Disclosure;
import popreg.demography.lifetable.RegisterTables;
import popreg.demography.overcoverage.Estimate;
import popreg.demography.overcoverage.StudyYear;
import popreg.demography.projection.RegisterYears;
import popreg.demography.region.Region;
import popreg.demography.region.Regions;
import popreg.language.Language;
import popreg.register.RefusedException;
import popreg.register.ReleaseCalendar;
import popreg.register.supplement.AreaKeyEntry;
import popreg.warehouse.Generation;

/** The engine: every table of one generation, under one kind of disclosure control. */
public final class Tables {
  private final Generation generation;
  private final Disclosure disclosure;
  private final Runnable timeCheck;
  private final Labels labels;

  public Tables(Generation generation, Precision precision) {
    this(generation, precision.of(generation.control().settings()), () -> {});
  }

  /** The disclosure must be the only protected one that the generation is ever read with. */
  Tables(Generation generation, Disclosure disclosure, Runnable timeCheck) {
    this(generation, disclosure, timeCheck, Language.ENGLISH);
  }

  private Tables(
      Generation generation, Disclosure disclosure, Runnable timeCheck, Language language) {
    labels = new Labels(language, generation.regions());
    this.generation = generation;
    this.disclosure = disclosure;
    this.timeCheck = timeCheck;
  }

  /**
   * The same tables with a check that is run now and then during a query, and stops it by throwing.
   */
  public Tables checking(Runnable check) {
    return new Tables(generation, disclosure, check, language());
  }

  /** The same tables with their labels and notes in this language. They start in English. */
  public Tables in(Language language) {
    return new Tables(generation, disclosure, timeCheck, language);
  }

  public Language language() {
    return labels.language();
  }

  public Labels labels() {
    return labels;
  }

  /** What every figure from the annual registers is made from. */
  public RegisterYears registers() {
    return disclosure.isExact()
        ? generation.annualRegisters()
        : new ProtectedRegisters(generation, disclosure);
  }

  /**
   * Keeps a value that is made from those registers, apart from its like under the other
   * disclosure.
   */
  <T> T cached(List<?> key, Supplier<T> maker) {
    return generation.cached(List.of(key, disclosure.isExact()), maker);
  }

  public Generation generation() {
    return generation;
  }

  public Disclosure disclosure() {
    return disclosure;
  }

  Regions regions() {
    return generation.regions();
  }

  void checkTime() {
    timeCheck.run();
  }

  /** The table with the office's own areas among its variables. */
  public Table divided(Table table) {
    return table.dividedBy(generation.ownAreas().divisions());
  }

  public boolean mayShow(Table table) {
    return !table.exactOnly() || disclosure.isExact();
  }

  /** The figures behind the table. Refuses one that may not be shown. */
  public Source source(Table table) {
    if (!mayShow(table)) {
      throw new RefusedException(
          (table.records() == null ? "The table " + table.name() : "A table of any day")
              + " has no protected form, since watching it change would reveal single events. Use "
              + (table.records() == null
                  ? "'monthly'."
                  : "--year, 'monthly' or 'population --month'."));
    }
    return table.source().apply(this);
  }

  /** The result with a figure or a gap for every combination of categories. */
  public Cube cube(Query query) {
    Source source = source(query.table());
    return cube(query, source, source.notes(query.periods()));
  }

  /** The same with other notes than the usual ones. */
  public Cube cube(Query query, Source source, List<String> notes) {
    return new Tabulation(query, source, this, Tabulation.MOST_CELLS).cube(notes);
  }

  /**
   * The counts that are not zero, by their codes, in order. There may be more than a cube can hold.
   */
  public Map<List<String>, Long> counts(Query query) {
    return new Tabulation(query, source(query.table()), this, Integer.MAX_VALUE).nonZeroCounts();
  }

  /**
   * The table's periods that end in these years, or its latest if no year is given. Refuses a year
   * that it lacks.
   */
  public List<String> periods(Table table, List<Integer> years) {
    Source source = source(table);
    List<String> available = source.periods();
    if (available.isEmpty()) {
      throw new RefusedException(source.whyEmpty());
    }
    String latest = available.get(available.size() - 1);
    if (years.isEmpty()) {
      return List.of(latest);
    }
    String span = years.get(0) + "-" + years.get(years.size() - 1);
    if (available.contains(span)) {
      return List.of(span);
    }
    if (!table.layout().period().equals(Variables.YEAR)) {
      List<String> within =
          available.stream()
              .filter(period -> years.contains(Integer.valueOf(period.substring(0, 4))))
              .toList();
      if (within.isEmpty()) {
        throw new RefusedException(
            "The table has figures from " + available.get(0) + " to " + latest + " only.");
      }
      return within;
    }
    return years.stream()
        .map(
            year ->
                available.stream()
                    .filter(period -> RegisterTables.lastYear(period) == year)
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new RefusedException(
                                year
                                    + " is not "
                                    + source.availability().state()
                                    + ": the first year is "
                                    + available.get(0)
                                    + " and the latest "
                                    + latest
                                    + ". "
                                    + source.availability().remedy())))
        .toList();
  }

  /**
   * All categories of a variable that can be asked for by code, in order. It lists none for which
   * only zeros are published, since that would show that someone is in it.
   */
  public List<Category> categories(Table table, Variable variable, List<Integer> ageGroups) {
    Source source = source(table);
    Coding coding = Coding.listed(variable, this, ageGroups);
    if (variable.kind().isRegion()) {
      return source.regions().stream().map(coding::category).toList();
    }
    Stream<Category> listed = coding.fixed().stream();
    if (coding.fixed().isEmpty()) {
      List<String> values =
          variable.column().equals(Column.MUNICIPALITY)
              ? source.municipalities()
              : source.published(variable.column());
      listed =
          Stream.concat(values.stream(), coding.keyedAreas())
              .filter(value -> !value.isEmpty())
              .flatMap(value -> coding.of(value).stream());
      listed = variable.column().equals(Column.GROUP) ? listed : listed.sorted(coding.order());
    }
    Stream<Category> missing =
        variable.optional() ? Stream.of(Category.of(variable.missing())) : Stream.empty();
    Map<String, Category> byCode = new LinkedHashMap<>();
    Stream.concat(listed, missing)
        .forEach(category -> byCode.putIfAbsent(category.code(), category));
    return List.copyOf(byCode.values());
  }

  /** The one of those categories that holds a municipality or an age. */
  public Category categoryOf(String value, Variable variable, List<Integer> ageGroups) {
    return Coding.listed(variable, this, ageGroups).of(value).get(0);
  }

  /**
   * The region with this code. It is refused unless it is built in, delivered or has a published
   * figure.
   */
  public Region region(String code) {
    Stream<String> municipalities =
        Stream.concat(
            regions().listed().stream(), source(Catalogue.MONTHLY).municipalities().stream());
    return Stream.concat(
            Stream.of(Region.COUNTRY),
            municipalities.flatMap(each -> regions().containing(each).stream()))
        .filter(region -> region.code().equals(code))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "No county or municipality has the code '"
                        + code
                        + "'. 'popreg table population --by region' lists them."));
  }

  /** Refuses a month that has no issued release. */
  public void checkIssued(YearMonth month) {
    ReleaseCalendar calendar = generation.control().settings().calendar();
    if (month.isBefore(calendar.start())) {
      throw new RefusedException(
          "The register starts in " + calendar.start() + ". Give that month or a later one.");
    }
    if (!generation.figures().releases().contains(month)) {
      throw new RefusedException(
          month
              + " has no release yet. It gets one once the register is closed through "
              + calendar.cutOff(month)
              + ".");
    }
  }

  /**
   * A warning for each of the office's divisions in which an exact result has someone in no area.
   */
  public List<String> unknownAreas(Query query, Cube result) {
    List<String> warnings = new ArrayList<>();
    for (int i = 0; disclosure.isExact() && i < query.by().size(); i++) {
      Column.AreaOf area = query.by().get(i).variable().column().area();
      Cube.Dimension dimension = result.dimensions().get(i);
      if (area != null
          && generation.ownAreas().divisions().contains(area.division())
          && dimension.codes().contains(AreaKeyEntry.UNKNOWN)) {
        warnings.add(
            "Some count under "
                + dimension.name()
                + " unknown, since they have no property or the key lacks it. 'popreg areas --lacking' lists the residents' properties.");
      }
    }
    return warnings;
  }

  /** The projections from the last final year, which there must be. */
  public RegisterProjections projections() {
    return new RegisterProjections(this);
  }

  /**
   * The overcoverage of one of the {@linkplain #registers registers'} study years, unless it is
   * withheld.
   */
  public Optional<Estimate> estimate(StudyYear year) {
    return cached(List.of(year), () -> Estimate.of(registers(), year, disclosure));
  }

  /** A sentence on when the next year becomes final. */
  public String whenFinal() {
    ReleaseCalendar calendar = generation.control().settings().calendar();
    List<Integer> done = registers().years();
    YearMonth december = YearMonth.of(calendar.start().getYear() + done.size(), 12);
    return december.getYear()
        + (generation.control().finalYears().size() > done.size()
            ? " is closed, and its annual work is under way."
            : " becomes final once the register is closed through "
                + calendar.cutOff(december)
                + ".");
  }

  /** Why there is no projection yet. */
  public String noBaseYear() {
    return "A projection starts from a final year, and there is none yet. " + whenFinal();
  }
}
