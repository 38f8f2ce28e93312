# yaml-language-server: $schema=../study.schema.json
# ChS2 passenger electrics.
# Published (T. V. Butko, doctoral dissertation, Kharkiv, 1996): the components' lives and costs. Most of the
# lives' deviations are her assumptions, not measurements.
# ASSUMED: every value in this file, and the `level`, `current`, `hours` and `critical` columns of components.csv.
railkeep: 1
name: ChS2 passenger electrics
unit: km
currency: krb

fleet: { vehicles: 48, required: 41, usage_per_day: 900, downtime_cost_per_hour: 6, shortage_cost_per_day: 400 } # assumed

components: components.csv

cycle: { step: 500, packaging: levels }

# The tasks add their own hours to these, which today makes visits of 6, 15, 96 and 192 hours.
levels: # assumed
  - { name: TO-3, min: 5000, max: 30000, current: 12500, visit_cost: 60, hours: 6, shop: light }
  - { name: TR-1, min: 20000, max: 60000, current: 25000, visit_cost: 120, hours: 13, shop: light }
  - { name: TR-2, min: 170000, max: 300000, current: 175000, visit_cost: 400, hours: 40, shop: heavy }
  - { name: TR-3, min: 340000, max: 500000, current: 350000, visit_cost: 2200, hours: 96, shop: heavy }

unplanned: { share: 0.3, hours: 12, shop: light } # assumed

shops: # assumed
  - { name: light, current_bays: 3, bay_cost_per_hour: 11, phases: 2 }
  - { name: heavy, current_bays: 2, bay_cost_per_hour: 11, phases: 3 }

# The report lists these as assumed. Remove a mark once the figures are your own.
assumed: { fleet: yes, levels: yes, unplanned: yes, shops: yes }
