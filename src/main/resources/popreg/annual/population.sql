-- The population register. Each part is worked out by itself, as one row for each resident in the
-- snapshot's order, and the parts are then laid side by side: one wide join would not fit in memory.

-- Someone with no property or no ordinary address is a family of one, and in no household.
CREATE OR REPLACE TABLE placements AS
  FROM placed
  UNION ALL BY NAME
  SELECT place, person AS family, 'alone' AS family_role, 'single_no_children' AS family_type,
         1 AS family_size, 0 AS family_children, record_key AS family_key
  FROM snapshot WHERE property IS NULL OR address_type <> 'ordinary'
  ORDER BY place;
DROP TABLE placed;

CREATE OR REPLACE TABLE backgrounds AS
  SELECT place, birth_country, citizenship, civil_status, mother, father, partner, grounds, immigration_date,
         CASE WHEN deso IS NULL THEN central_area(municipality, areas, property, residents.person) END AS imputed_deso,
         (mothers.person IS NOT NULL)::TINYINT + (fathers.person IS NOT NULL)::TINYINT AS foreign_parents
  FROM residents
  LEFT JOIN foreign_born AS mothers ON mothers.person = residents.mother
  LEFT JOIN foreign_born AS fathers ON fathers.person = residents.father
  LEFT JOIN central_areas USING (municipality)
  ORDER BY place;

-- Each fact is that of the last row whose file had a column for it, even if its cell was empty.
CREATE OR REPLACE TABLE merged_facts AS
  SELECT place,
         arg_max_null(education, arrival) FILTER (given & 1 > 0) AS education,
         arg_max_null(income, arrival) FILTER (given & 2 > 0) AS income,
         arg_max_null(capital_income, arrival) FILTER (given & 4 > 0) AS capital_income,
         arg_max_null(employed, arrival) FILTER (given & 8 > 0) AS employed,
         arg_max_null(studying, arrival) FILTER (given & 16 > 0) AS studying,
         arg_max_null(job_seeker, arrival) FILTER (given & 32 > 0) AS job_seeker,
         arg_max_null(credits, arrival) FILTER (given & 64 > 0) AS credits,
         arg_max_null(commuter, arrival) FILTER (given & 128 > 0) AS commuter,
         arg_max_null(tenure, arrival) FILTER (given & 256 > 0) AS tenure
  FROM (SELECT *, (delivery << 40) + position AS arrival FROM year_facts) AS delivered
  LEFT JOIN fact_numbers ON fact_numbers.other = delivered.person
  JOIN snapshot ON snapshot.person = coalesce(fact_numbers.person, delivered.person)
  GROUP BY place;

CREATE OR REPLACE TABLE facts_are_mostly_of_strangers AS
  SELECT 2 * (SELECT count(*) FROM merged_facts) < count(DISTINCT person) FROM year_facts;

-- Empty unless the year has no education of its own.
CREATE OR REPLACE TABLE carried_education AS
  SELECT place, min(earlier_year.education) AS education
  FROM population_before AS earlier_year
  LEFT JOIN renumbered ON renumbered.earlier = earlier_year.person
  JOIN snapshot ON snapshot.person = coalesce(renumbered.later, earlier_year.person)
  WHERE earlier_year.education IS NOT NULL AND NOT EXISTS (FROM merged_facts WHERE education IS NOT NULL)
  GROUP BY place;

CREATE OR REPLACE TABLE residents_facts AS
  SELECT snapshot.place, merged_facts.* EXCLUDE (place),
         coalesce(merged_facts.education, carried_education.education) AS latest_education
  FROM snapshot LEFT JOIN merged_facts USING (place) LEFT JOIN carried_education USING (place)
  ORDER BY place;
DROP TABLE merged_facts;
DROP TABLE carried_education;

CREATE OR REPLACE VIEW population AS
  SELECT own.person, own.record_key, own.age, own.birth_date, own.sex, b.birth_country, b.citizenship,
         b.civil_status, b.mother, b.father, b.partner, b.grounds, own.protected, b.immigration_date,
         own.municipality, coalesce(own.deso, b.imputed_deso) AS deso, own.property, own.dwelling,
         own.address_type, own.previous,
         b.imputed_deso IS NOT NULL AS deso_imputed,
         year(own.birth_date)::INTEGER AS birth_year,
         born_where(b.birth_country) AS born,
         background_of(b.birth_country, b.foreign_parents) AS background,
         background_detail_of(b.birth_country, b.foreign_parents) AS background_detail,
         CASE WHEN year(b.immigration_date) <= getvariable('year')
              THEN (getvariable('year') - year(b.immigration_date))::INTEGER END AS years_since_immigration,
         p.* EXCLUDE (place), f.* EXCLUDE (place)
  FROM snapshot AS own
  POSITIONAL JOIN backgrounds AS b POSITIONAL JOIN placements AS p POSITIONAL JOIN residents_facts AS f
  WHERE CASE WHEN own.place = b.place AND own.place = p.place AND own.place = f.place THEN true
             ELSE error('The parts of the population register are out of step') END;
