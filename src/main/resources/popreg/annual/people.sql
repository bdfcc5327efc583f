-- Everyone seen up to the year's end, once each, with relatives named by their present numbers.

CREATE OR REPLACE TABLE lineage AS FROM lineage_through(getvariable('year'));

-- A number that is still a resident's stays that resident's.
CREATE OR REPLACE TABLE renumbered AS
  SELECT earlier, first(later ORDER BY resident.person IS NULL, steps DESC, later) AS later
  FROM lineage
  ANTI JOIN snapshot AS taken ON taken.person = lineage.earlier
  LEFT JOIN snapshot AS resident ON resident.person = lineage.later
  WHERE resident.person IS NOT NULL
     OR (later IN (SELECT person FROM departed)
         AND NOT EXISTS (FROM lineage AS back WHERE back.earlier = lineage.later AND back.later = lineage.earlier))
  GROUP BY earlier;

-- What a new number's record leaves empty keeps its value from the nearest number before it.
CREATE OR REPLACE TABLE inherited AS
  SELECT later AS person,
         arg_min(COLUMNS('^(birth_country|citizenship|civil_status|mother|father|partner|grounds|immigration_date)$'),
                 (steps, earlier))
  FROM lineage JOIN departed ON departed.person = lineage.earlier
  GROUP BY later;

-- A union that has ended leaves no partner to inherit.
CREATE OR REPLACE MACRO partner_of(own, inherited_partner, civil_status) AS
  coalesce(own, CASE WHEN coalesce(civil_status, 'married') IN ('married', 'registered_partner') THEN inherited_partner END);

CREATE OR REPLACE MACRO followed(records) AS TABLE
  SELECT own.* REPLACE (
    coalesce(own.birth_country, past.birth_country) AS birth_country,
    coalesce(own.citizenship, past.citizenship) AS citizenship,
    coalesce(own.civil_status, past.civil_status) AS civil_status,
    coalesce(mothers.later, own.mother, past.mother) AS mother,
    coalesce(fathers.later, own.father, past.father) AS father,
    coalesce(partners.later, partner_of(own.partner, past.partner, coalesce(own.civil_status, past.civil_status))) AS partner,
    coalesce(own.grounds, past.grounds) AS grounds,
    coalesce(own.immigration_date, past.immigration_date) AS immigration_date)
  FROM query_table(records) AS own
  LEFT JOIN inherited AS past ON past.person = own.person
  LEFT JOIN renumbered AS mothers ON mothers.earlier = coalesce(own.mother, past.mother)
  LEFT JOIN renumbered AS fathers ON fathers.earlier = coalesce(own.father, past.father)
  LEFT JOIN renumbered AS partners
    ON partners.earlier = partner_of(own.partner, past.partner, coalesce(own.civil_status, past.civil_status));

CREATE OR REPLACE VIEW residents AS FROM followed(snapshot);

CREATE OR REPLACE VIEW people AS
  SELECT person, birth_date, birth_country, civil_status, mother, father, grounds, immigration_date
  FROM residents
  UNION ALL
  SELECT person, birth_date, birth_country, civil_status, mother, father, grounds, immigration_date
  FROM followed(departed) AS gone ANTI JOIN renumbered ON renumbered.earlier = gone.person;

CREATE OR REPLACE VIEW foreign_born AS
  SELECT person FROM people WHERE birth_country <> getvariable('country');

-- Each municipality's areas of category C, which lie mainly in its central town.
CREATE OR REPLACE TABLE central_areas AS
  SELECT municipality, list(DISTINCT deso ORDER BY deso) FILTER (upper(deso[5]) = 'C') AS areas
  FROM snapshot WHERE deso IS NOT NULL GROUP BY municipality;

-- The area for someone without one. A hash of the property picks it, so that a household stays
-- together. Every Swedish municipality has an area C1010.
CREATE OR REPLACE MACRO central_area(municipality, areas, property, person) AS
  CASE WHEN areas IS NOT NULL THEN areas[1 + (md5_number_lower(coalesce(property, person)) % len(areas))::INTEGER]
       WHEN getvariable('country') = 'SE' AND regexp_full_match(municipality, '\d{4}')
            AND EXISTS (FROM central_areas) THEN municipality || 'C1010' END;
