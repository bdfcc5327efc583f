package popreg.demography.lifetable;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import popreg.language.Notes;
import popreg.register.Sex;

/**
 * A population's smoothed death risks. The sexes go together, because their risks may not cross.
 */
public final class OldAgeRisks {

  /**
   * A sex's curve.
   *
   * @param lender whose deaths it was fitted on; empty if they are the population's own
   */
  private record Fitted(PerksCurve curve, String lender) {}

  private final Smoothing smoothing;
  private final String name;
  private final Map<Sex, Fitted> curves = new EnumMap<>(Sex.class);

  private OldAgeRisks(Smoothing smoothing, String name, Map<Sex, MortalityCounts> counts) {
    this.smoothing = smoothing;
    this.name = name;
    counts.forEach(
        (sex, own) ->
            PerksCurve.fit(smoothing, own::at)
                .ifPresent(curve -> curves.put(sex, new Fitted(curve, ""))));
  }

  /** Fits the widest population. A sex with too few deaths borrows the curve of both together. */
  public static OldAgeRisks of(Smoothing smoothing, Map<Sex, MortalityCounts> counts) {
    OldAgeRisks risks = new OldAgeRisks(smoothing, Notes.phrase("country"), counts);
    if (risks.curves.size() < counts.size()) {
      PerksCurve.fit(
              smoothing,
              age ->
                  counts.values().stream()
                      .map(own -> own.at(age))
                      .reduce(AgeCounts.NO_ONE, AgeCounts::plus))
          .ifPresent(
              curve ->
                  counts
                      .keySet()
                      .forEach(
                          sex ->
                              risks.curves.putIfAbsent(
                                  sex, new Fitted(curve, Notes.phrase("both_sexes")))));
    }
    return risks;
  }

  /** Fits a part of this population. A sex with too few deaths borrows its curve from here. */
  public OldAgeRisks ofPart(String partName, Map<Sex, MortalityCounts> counts) {
    OldAgeRisks part = new OldAgeRisks(smoothing, partName, counts);
    curves.forEach(
        (sex, wider) ->
            part.curves.putIfAbsent(
                sex, wider.lender().isEmpty() ? new Fitted(wider.curve(), name) : wider));
    return part;
  }

  Smoothing smoothing() {
    return smoothing;
  }

  /** The smoothed risk, if there is a curve. If women's would exceed men's, both get the mean. */
  OptionalDouble risk(Sex sex, int age) {
    Fitted women = curves.get(Sex.F);
    Fitted men = curves.get(Sex.M);
    if (women != null && men != null && women.curve().risk(age) > men.curve().risk(age)) {
      return OptionalDouble.of((women.curve().risk(age) + men.curve().risk(age)) / 2);
    }
    Fitted own = curves.get(sex);
    return own == null ? OptionalDouble.empty() : OptionalDouble.of(own.curve().risk(age));
  }

  /** A sentence that says so, if the sex's curve is borrowed. */
  Optional<String> borrowing(Sex sex) {
    return Optional.ofNullable(curves.get(sex))
        .map(Fitted::lender)
        .filter(lender -> !lender.isEmpty())
        .map(
            lender ->
                Notes.of(
                    "life.borrowed", smoothing.fittedAges(), smoothing.firstSmoothedAge(), lender));
  }
}
