-- Notes who may be marked in the year at hand. The rules then see these people alone, in every study year.

-- A person goes by one number in all years: the last. If two of a person's numbers are resident
-- at once, both are in the population, and the older stands by itself for that year.
INSERT INTO identities
  SELECT getvariable('year'), earlier, later FROM renumbered
  WHERE earlier NOT IN (
    SELECT person FROM population
    LEFT JOIN (FROM renumbered JOIN lineage USING (earlier, later)) ON earlier = person
    WHERE coalesce(later, person) IN (SELECT later FROM renumbered)
    QUALIFY row_number() OVER (PARTITION BY coalesce(later, person) ORDER BY steps NULLS FIRST, person) > 1);

CREATE OR REPLACE VIEW year_identities AS
  SELECT person, identity FROM identities WHERE year = getvariable('year');

INSERT INTO candidates
  SELECT coalesce(identity, person) FROM population
  SEMI JOIN (SELECT family FROM population GROUP BY family
             HAVING amount(sum(income)) < getvariable('livelihood')
                 OR amount(sum(coalesce(income, 0) + coalesce(capital_income, 0))) = 0) AS poor USING (family)
  LEFT JOIN year_identities USING (person)
  WHERE NOT is_busy(employed, studying, job_seeker);
