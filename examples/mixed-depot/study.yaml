# yaml-language-server: $schema=../study.schema.json
# Two series of passenger electrics that share a depot's shops.
# Published (T. V. Butko, doctoral dissertation, Kharkiv, 1996): the lives and costs in chs2.csv and chs7.csv.
# ASSUMED: every value in this file, and the tables' `level`, `current`, `hours` and `critical` columns.
railkeep: 1
name: ChS2 and ChS7 in one depot
unit: km
currency: krb

fleet: { name: ChS2, vehicles: 48, required: 41, usage_per_day: 900, downtime_cost_per_hour: 6 }
components: chs2.csv
levels:
  - { name: TO-3, min: 5000, max: 30000, current: 12500, visit_cost: 60, hours: 6, shop: light }
  - { name: TR-1, min: 20000, max: 60000, current: 25000, visit_cost: 120, hours: 13, shop: light }
  - { name: TR-2, min: 170000, max: 300000, current: 175000, visit_cost: 400, hours: 40, shop: heavy }
  - { name: TR-3, min: 340000, max: 500000, current: 350000, visit_cost: 2200, hours: 96, shop: heavy }
unplanned: { share: 0.3, hours: 12, shop: light }

# Further series take the same keys as the first.
series:
  - name: ChS7
    fleet: { vehicles: 40, required: 34, usage_per_day: 1000, downtime_cost_per_hour: 9 }
    components: chs7.csv
    levels:
      - { name: TO-3, min: 5000, max: 30000, current: 12500, visit_cost: 60, hours: 6, shop: light }
      - { name: TR-1, min: 20000, max: 60000, current: 25000, visit_cost: 120, hours: 12, shop: light }
      - { name: TR-2, min: 170000, max: 300000, current: 175000, visit_cost: 400, hours: 93, shop: heavy }
      - { name: TR-3, min: 340000, max: 500000, current: 350000, visit_cost: 2200, hours: 77, shop: heavy }
    unplanned: { share: 0.3, hours: 14, shop: light }

shops:
  - { name: light, current_bays: 4, bay_cost_per_hour: 14, phases: 2, unplanned_first: true }
  - { name: heavy, current_bays: 4, bay_cost_per_hour: 14, phases: 3 }

# The report lists these as assumed. Remove a mark once the figures are your own.
assumed: { fleet: yes, levels: yes, unplanned: yes, shops: yes }
