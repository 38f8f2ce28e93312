# yaml-language-server: $schema=../study.schema.json
# INVENTED: every name and value here and in the tables. They show the method and describe no real railway.
#   types.csv      each type's policy, law and costs; lives are in years
#   register.csv   the equipment of eight substations, with the units that have failed
#   breaker-lives.csv   records that types.csv names in place of a law
railkeep: 1
name: Traction substations (invented)
currency: UAH

assets:
  types: types.csv
  register: register.csv
  as_of: 2027-01-01   # ages are counted to this day, and the forecast starts on it
  years: 20
  budget: 25000000    # the most that planned work may cost in a year
