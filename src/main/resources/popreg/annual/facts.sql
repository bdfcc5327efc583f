-- Each resident's facts, in the snapshot's order, unless no one has any.

CREATE OR REPLACE TABLE delivered_facts AS
  SELECT place, (delivery << 40) + position AS arrival, given,
         education::education AS education, income, capital_income, employed, studying, job_seeker, credits, commuter, tenure
  FROM year_facts AS delivered
  LEFT JOIN fact_numbers ON fact_numbers.other = delivered.person
  JOIN snapshot ON snapshot.person = coalesce(fact_numbers.person, delivered.person);

-- Each fact is that of the last row whose file had a column for it, even if its cell was empty.
-- Most residents have one row, and need no merging.
CREATE OR REPLACE TABLE repeated_facts AS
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
  FROM delivered_facts
  SEMI JOIN (SELECT place FROM delivered_facts GROUP BY place HAVING count(*) > 1) AS repeated USING (place)
  GROUP BY place;

CREATE OR REPLACE VIEW merged_facts AS
  SELECT * EXCLUDE (arrival, given) FROM delivered_facts ANTI JOIN repeated_facts USING (place)
  UNION ALL FROM repeated_facts;

-- The rows are counted first, since that nearly always spares counting their persons.
CREATE OR REPLACE TABLE facts_are_mostly_of_strangers AS
  WITH known AS (SELECT 2 * count(*) AS twice FROM merged_facts)
  SELECT (FROM known) < count(DISTINCT person) FROM year_facts
  WHERE (FROM known) < (SELECT count(*) FROM year_facts);

-- Empty unless the year has no education of its own.
CREATE OR REPLACE TABLE carried_education AS
  SELECT place, min(earlier_year.education)::education AS education
  FROM population_before AS earlier_year
  LEFT JOIN renumbered ON renumbered.earlier = earlier_year.person
  JOIN snapshot ON snapshot.person = coalesce(renumbered.later, earlier_year.person)
  WHERE earlier_year.education IS NOT NULL AND NOT EXISTS (FROM merged_facts WHERE education IS NOT NULL)
  GROUP BY place;

SET VARIABLE has_facts = EXISTS (FROM delivered_facts) OR EXISTS (FROM carried_education);

CREATE OR REPLACE TABLE residents_facts AS
  SELECT snapshot.place, merged_facts.* EXCLUDE (place),
         coalesce(merged_facts.education, carried_education.education) AS latest_education
  FROM snapshot LEFT JOIN merged_facts USING (place) LEFT JOIN carried_education USING (place)
  WHERE getvariable('has_facts')
  ORDER BY place;
DROP TABLE delivered_facts;
DROP TABLE repeated_facts;
DROP TABLE carried_education;
