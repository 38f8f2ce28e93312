# yaml-language-server: $schema=../study.schema.json
# 2TE116 freight diesels.
# Published (T. V. Butko, doctoral dissertation, Kharkiv, 1996): the components' lives and costs, and
# each level's min and max. Most of the lives' deviations are her assumptions, not measurements.
# ASSUMED: every other value here, and the `level`, `bay_share`, `current` and `critical` columns of components.csv.
# INVENTED: spares.csv, roster.csv, operations.csv and brush.svg.
# levels.csv repeats the levels below for `railkeep cycle`, with downtime in the visit costs; the study does not read it.
railkeep: 1
name: 2TE116 freight diesels
unit: km
currency: krb

fleet: # assumed
  vehicles: 96
  required: 85 # the vehicles that traffic needs
  usage_per_day: 500
  downtime_cost_per_hour: 1200
  # shortage_cost_per_day: 60000 # of a vehicle that traffic lacks; without it, a plan may add three days short a year at most
  # traffic: [{ after_years: 3, required: 60 }] # a later change, for `railkeep simulate`

components: components.csv

cycle:
  step: 500 # the lowest interval is a multiple of this
  packaging: levels # or `any`: cheaper, but a level's work list then varies
  stretch: 1.5 # no interval goes past this many times today's; `none` lifts the cap

# The most frequent first. Assumed: current, visit_cost, hours and shop.
# The plan adds downtime and the bay's cost to visit_cost. `interval: 12000` would fix a level.
levels:
  - { name: TO-3, min: 1000, max: 30000, current: 10000, visit_cost: 15600, hours: 12, shop: light }
  - { name: TR-1, min: 20000, max: 60000, current: 40000, visit_cost: 28000, hours: 30, shop: light }
  - { name: TR-2, min: 180000, max: 300000, current: 200000, visit_cost: 90000, hours: 96, shop: heavy }
  - { name: TR-3, min: 360000, max: 500000, current: 400000, visit_cost: 530000, hours: 192, shop: heavy }

# Failures that need a bay. Assumed.
unplanned: { share: 0.15, hours: 16, shop: light }

# Assumed. The plan chooses the bays unless `bays` fixes them, and a pattern from `shifts` if there is a list.
shops:
  - { name: light, current_bays: 7, bay_cost_per_hour: 2200, phases: 2 }
  - { name: heavy, current_bays: 2, bay_cost_per_hour: 2200, phases: 3 }

shifts:
  - { name: two shifts, hours_per_day: 16, start_hour: 6 }

spares: # assumed
  table: spares.csv
  confidence: 0.95
  holding_rate: 0.15

# Each is planned afresh and shown beside the plan.
scenarios:
  - { name: Traffic down 30%, traffic: 0.7 }
  - { name: A light bay closed, shops: { light: { closed_bays: 1 } } }
  - { name: Two shifts in heavy, shops: { heavy: { shift: two shifts } } }
  - { name: Downtime twice as dear, downtime_cost: 2 }

schedule:
  cycle: current
  roster: roster.csv
  start: 2027-01-04
  days: 90
  # margin_days: 1 # aim to come this long before the due point
  # holidays: [2027-03-08]
  # closures: [{ shop: light, bay: 1, from: 2027-02-01, to: 2027-02-14 }]
  # pinned: [{ vehicle: 2TE116-1070, level: TR-3, start: 2027-01-11 08:00 }]
  # traffic: [{ from: 2027-03-01, to: 2027-03-10, required: 90 }]

cards:
  operations: operations.csv

# The report lists these as assumed. Remove a mark once the figures are your own.
assumed: { fleet: yes, levels: yes, unplanned: yes, shops: yes, spares: yes }
