# yaml-language-server: $schema=../study.schema.json
# ChME3 diesel shunters, with usage counted in days of work.
# Published (T. V. Butko, doctoral dissertation, Kharkiv, 1996): the lives and costs. The lives are her
# kilometres at 10 km/h, 240 km to a day. Most of their deviations are her assumptions, not measurements.
# ASSUMED: every value in this file, and the `level`, `current` and `critical` columns of components.csv.
railkeep: 1
name: ChME3 shunters
unit: days
currency: krb

fleet: { vehicles: 60, required: 54, usage_per_day: 1, downtime_cost_per_hour: 500 } # assumed

components: components.csv

cycle: { step: 1 }

levels: # assumed
  - { name: TO-3, min: 10, max: 60, current: 30, visit_cost: 4000, hours: 8, shop: depot }
  - { name: TR-1, min: 150, max: 300, current: 210, visit_cost: 12000, hours: 30, shop: depot }
  - { name: TR-2, min: 400, max: 600, current: 420, visit_cost: 40000, hours: 96, shop: depot }
  - { name: TR-3, min: 800, max: 1200, current: 840, visit_cost: 200000, hours: 168, shop: depot }

unplanned: { share: 0.15, hours: 12, shop: depot } # assumed

shifts: # assumed: nights cost more
  - { name: two shifts, hours_per_day: 16, start_hour: 6 }
  - { name: three shifts, hours_per_day: 24, cost_factor: 1.15 }

shops: # assumed
  - name: depot
    current_bays: 5
    bay_cost_per_hour: 900
    phases: 2
    shifts: [three shifts, two shifts]

# The report lists these as assumed. Remove a mark once the figures are your own.
assumed: { fleet: yes, levels: yes, unplanned: yes, shops: yes }
