-- Each child's birth date beside its parents'. The id is the birth's, if a snapshot has it.

CREATE OR REPLACE VIEW parent_ages AS
  SELECT child.person, coalesce(births.id, '') AS id, child.birth_date AS child_born,
         mothers.birth_date AS mother_born, fathers.birth_date AS father_born
  FROM people AS child
  LEFT JOIN people AS mothers ON mothers.person = child.mother
  LEFT JOIN people AS fathers ON fathers.person = child.father
  LEFT JOIN (SELECT person, arg_max(id, year) AS id FROM birth_notifications GROUP BY person) AS births
    ON births.person = child.person
  -- A coarse sieve, which spares the exact checks nearly everyone.
  WHERE year(child.birth_date) - year(mothers.birth_date) NOT BETWEEN 15 AND 50
     OR year(child.birth_date) - year(fathers.birth_date) < 15;
