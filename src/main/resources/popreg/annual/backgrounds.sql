-- What relatives, earlier numbers and areas add to each resident, in the snapshot's order, unless
-- the register has none of those.

SET VARIABLE has_backgrounds = EXISTS (FROM lineage) OR EXISTS (FROM central_areas) OR EXISTS (FROM foreign_born);

CREATE OR REPLACE TABLE backgrounds AS
  SELECT place, birth_country, citizenship, civil_status, mother, father, partner, grounds, immigration_date,
         CASE WHEN deso IS NULL THEN central_area(municipality, areas, property, residents.person) END AS imputed_deso,
         (mothers.person IS NOT NULL)::TINYINT + (fathers.person IS NOT NULL)::TINYINT AS foreign_parents
  FROM residents
  LEFT JOIN foreign_born AS mothers ON mothers.person = residents.mother
  LEFT JOIN foreign_born AS fathers ON fathers.person = residents.father
  LEFT JOIN central_areas USING (municipality)
  WHERE getvariable('has_backgrounds')
  ORDER BY place;
