# yaml-language-server: $schema=../study.schema.json
# INVENTED: every name and value here and in the tables. They show the method and describe no real railway.
#   types.csv      each type's policy, law and costs; lives are in years
#   register.csv   what stands on each section and since when; lines are counted in km
#   parts.csv      not part of the study: a sample for railkeep interval age --table
railkeep: 1
name: A catenary network (invented)
currency: UAH

assets:
  types: types.csv
  register: register.csv
  as_of: 2027-01-01   # ages are counted to this day, and the forecast starts on it
  years: 20
  budget: 60000000    # the most that planned work may cost in a year
