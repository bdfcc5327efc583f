-- Facts come late, so they can bear a number that the person got after the year, or one from before.

CREATE OR REPLACE VIEW year_facts AS FROM facts WHERE year = getvariable('year');

CREATE OR REPLACE TABLE fact_numbers AS
  SELECT other, first(person ORDER BY steps, person) AS person
  FROM (SELECT earlier AS other, later AS person, steps FROM whole_lineage
        UNION ALL SELECT later, earlier, steps FROM whole_lineage) AS linked
  SEMI JOIN year_facts ON year_facts.person = linked.other
  SEMI JOIN snapshot AS known ON known.person = linked.person
  ANTI JOIN snapshot AS taken ON taken.person = linked.other
  GROUP BY other;

-- Changes whenever the residents' facts may have.
CREATE OR REPLACE VIEW facts_stamp AS
  SELECT concat((SELECT string_agg(delivery, ',' ORDER BY delivery) FROM (SELECT DISTINCT delivery FROM year_facts)), '/',
                (SELECT sum(md5_number_lower(other || chr(9) || person)) FROM fact_numbers));
