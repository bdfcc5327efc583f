package popreg.register;

/**
 * What is fixed when a register is created.
 *
 * @param id tells this register from any other of the same name
 * @param country ISO 3166 alpha-2
 */
public record Settings(
    String id,
    ReleaseCalendar calendar,
    String country,
    int partitions,
    Area area,
    PerturbationTable perturbation) {

  /** The settings of a register that publishes every municipality, with the usual noise. */
  public Settings(String id, ReleaseCalendar calendar, String country, int partitions) {
    this(id, calendar, country, partitions, Area.WHOLE, PerturbationTable.USUAL);
  }

  public Settings within(Area other) {
    return new Settings(id, calendar, country, partitions, other, perturbation);
  }

  public Settings with(PerturbationTable other) {
    return new Settings(id, calendar, country, partitions, area, other);
  }
}
