package popreg.warehouse;

/** Finds the couples among the persons who marry, or among those who divorce. */
final class Couples {
  /** One partner's date may have been corrected before the other's. */
  private static final int MOST_DAYS_APART = 31;

  /**
   * Repeated events are paired in their order, and a record only with one that is nearest to it
   * too.
   */
  private static final String QUERY =
      """
      WITH persons AS MATERIALIZED (
             SELECT *, row_number() OVER () AS place,
                    row_number() OVER (PARTITION BY person, date ORDER BY spouse, before_civil_status) AS nth
             FROM (%s)),
           named AS (
             SELECT own.place AS one, mate.place AS other
             FROM persons AS own JOIN persons AS mate ON mate.person = own.spouse AND mate.nth = own.nth
             WHERE own.person <> mate.person AND coalesce(mate.spouse, own.person) = own.person
               AND abs(own.date - mate.date) <= %s),
           nearest AS (
             SELECT one, other, mate.sex AS mate_sex,
                    (own.sex, own.birth_date, own.person) < (mate.sex, mate.birth_date, mate.person) AS leads
             FROM (FROM named UNION SELECT other, one FROM named)
             JOIN persons AS own ON own.place = one JOIN persons AS mate ON mate.place = other
             QUALIFY row_number() OVER (PARTITION BY one ORDER BY abs(own.date - mate.date), mate.date, mate.person) = 1),
           pairs AS (SELECT nearest.* FROM nearest SEMI JOIN nearest AS back ON (back.one, back.other) = (nearest.other, nearest.one))
      SELECT persons.*,
             CASE WHEN mate_sex IS NULL THEN if(spouse IS NULL, 'partner_not_named', 'one_registered')
                  WHEN mate_sex <> sex THEN 'woman_and_man' WHEN sex = 'F' THEN 'two_women' ELSE 'two_men' END AS couple_type
      FROM persons LEFT JOIN pairs ON one = place WHERE coalesce(leads, true)
      """;

  private Couples() {}

  /**
   * A query for one record of each couple, with its {@link CoupleType}: the woman's, or else the
   * older partner's. The records name their {@code person} and {@code spouse}.
   */
  static String among(String records) {
    return QUERY.formatted(records, MOST_DAYS_APART);
  }
}
