-- What relatives, earlier numbers and areas add to each resident, in the snapshot's order, unless
-- the register has none of those.

SET VARIABLE has_backgrounds = EXISTS (FROM lineage) OR EXISTS (FROM central_areas) OR EXISTS (FROM foreign_born);

-- Few have details that follow from a change of number, so the others' are not carried through the sort.
CREATE OR REPLACE TABLE backgrounds AS
  SELECT place, followed,
         CASE WHEN deso IS NULL THEN central_area(municipality, areas, property, residents.person) END AS imputed_deso,
         (mothers.person IS NOT NULL)::TINYINT + (fathers.person IS NOT NULL)::TINYINT AS foreign_parents
  FROM (SELECT place, person, mother, father, municipality, deso, property,
               CASE WHEN person IN (SELECT later FROM lineage) OR mother IN (SELECT later FROM lineage)
                      OR father IN (SELECT later FROM lineage) OR partner IN (SELECT later FROM lineage)
                    THEN [birth_country, citizenship, civil_status, mother, father, partner, grounds, immigration_date::VARCHAR]
               END AS followed
        FROM residents) AS residents
  LEFT JOIN foreign_born AS mothers ON mothers.person = residents.mother
  LEFT JOIN foreign_born AS fathers ON fathers.person = residents.father
  LEFT JOIN central_areas USING (municipality)
  WHERE getvariable('has_backgrounds')
  ORDER BY place;
