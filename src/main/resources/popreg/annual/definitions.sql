-- What the other scripts share. The variables are the register's country and the year at hand.

-- Completed years. In a common year, a 29 February birthday falls on 1 March.
CREATE OR REPLACE MACRO age_on(day, born) AS
  (year(day) - year(born) - ((month(day), day(day)) < (month(born), day(born)))::INTEGER)::INTEGER;

-- A few known texts are written much faster as an enum. In a file they are texts.
CREATE TYPE IF NOT EXISTS descent AS ENUM (
  'native_born', 'foreign_born', 'native', 'foreign',
  'two_foreign_born_parents', 'one_foreign_born_parent', 'no_foreign_born_parent');

-- Null for an empty country. An unknown one counts as abroad.
CREATE OR REPLACE MACRO born_where(country) AS
  CASE WHEN country = getvariable('country') THEN 'native_born'::descent WHEN country IS NOT NULL THEN 'foreign_born'::descent END;

CREATE OR REPLACE MACRO background_of(country, foreign_parents) AS
  CASE WHEN country IS NULL THEN NULL
       WHEN country <> getvariable('country') OR foreign_parents = 2 THEN 'foreign'::descent ELSE 'native'::descent END;

CREATE OR REPLACE MACRO background_detail_of(country, foreign_parents) AS
  CASE WHEN country IS NULL THEN NULL
       WHEN country <> getvariable('country') THEN 'foreign_born'::descent
       WHEN foreign_parents = 2 THEN 'two_foreign_born_parents'::descent
       WHEN foreign_parents = 1 THEN 'one_foreign_born_parent'::descent ELSE 'no_foreign_born_parent'::descent END;

-- Each identity number with every later one of the same person, as the snapshots up to a year know
-- them. The limit on the steps ends a circle.
CREATE OR REPLACE MACRO lineage_through(last_year) AS TABLE
  WITH RECURSIVE
    known AS (SELECT DISTINCT earlier, later FROM number_changes WHERE year <= last_year),
    chain(earlier, later, steps) AS (
      SELECT earlier, later, 1 FROM known
      UNION
      SELECT chain.earlier, known.later, steps + 1
      FROM chain JOIN known ON known.earlier = chain.later WHERE steps < 20)
  SELECT earlier, later, min(steps) AS steps FROM chain WHERE earlier <> later GROUP BY ALL;

-- Stands in for the year before the first.
CREATE OR REPLACE TABLE no_population (person VARCHAR, education VARCHAR, household_type VARCHAR);
