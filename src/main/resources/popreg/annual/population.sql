-- The population register. Each part is worked out by itself, as one row for each resident in the
-- snapshot's order, and the parts are then laid side by side: one wide join would not fit in memory.
-- A part that adds nothing has no rows, and reads as nulls.

SET VARIABLE parts = {
  'backgrounds': EXISTS (FROM backgrounds), 'placements': EXISTS (FROM placements), 'residents_facts': EXISTS (FROM residents_facts)};

CREATE OR REPLACE MACRO is_in_step(place, place_in_part, part) AS
  place = place_in_part OR NOT getvariable('parts')[part];

CREATE OR REPLACE MACRO years_since(day) AS
  CASE WHEN year(day) <= getvariable('year') THEN (getvariable('year') - year(day))::INTEGER END;

CREATE OR REPLACE VIEW population AS
  SELECT own.person, own.record_key, own.age, own.birth_date, own.sex,
         coalesce(b.followed[1], own.birth_country) AS birth_country,
         coalesce(b.followed[2], own.citizenship) AS citizenship,
         coalesce(b.followed[3], own.civil_status) AS civil_status,
         coalesce(b.followed[4], own.mother) AS mother, coalesce(b.followed[5], own.father) AS father,
         coalesce(b.followed[6], own.partner) AS partner, coalesce(b.followed[7], own.grounds) AS grounds,
         own.protected, coalesce(b.followed[8]::DATE, own.immigration_date) AS immigration_date,
         own.municipality, coalesce(own.deso, b.imputed_deso) AS deso, own.property, own.dwelling,
         own.address_type, own.previous,
         b.imputed_deso IS NOT NULL AS deso_imputed,
         year(own.birth_date)::INTEGER AS birth_year,
         born_where(coalesce(b.followed[1], own.birth_country)) AS born,
         background_of(coalesce(b.followed[1], own.birth_country), b.foreign_parents) AS background,
         background_detail_of(coalesce(b.followed[1], own.birth_country), b.foreign_parents) AS background_detail,
         years_since(coalesce(b.followed[8]::DATE, own.immigration_date)) AS years_since_immigration,
         -- Someone with no property or no ordinary address is a family of one, and in no household.
         p.* EXCLUDE (place) REPLACE (
           coalesce(p.family, own.person) AS family, coalesce(p.family_role, 'alone') AS family_role,
           coalesce(p.family_type, 'single_no_children') AS family_type, coalesce(p.family_size, 1) AS family_size,
           coalesce(p.family_children, 0) AS family_children, coalesce(p.family_key, own.record_key) AS family_key),
         f.* EXCLUDE (place)
  FROM snapshot AS own
  POSITIONAL JOIN backgrounds AS b POSITIONAL JOIN placements AS p POSITIONAL JOIN residents_facts AS f
  WHERE CASE WHEN own.place IS NOT NULL AND is_in_step(own.place, b.place, 'backgrounds')
                  AND is_in_step(own.place, p.place, 'placements') AND is_in_step(own.place, f.place, 'residents_facts')
             THEN true ELSE error('The parts of the population register are out of step') END;
