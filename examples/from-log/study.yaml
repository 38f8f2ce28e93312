# yaml-language-server: $schema=../study.schema.json
# From a depot's own work-order export to a plan.
# INVENTED: every value here and in the tables. The log has the faults of a real one on purpose: a title,
# merged cells, its own job codes, numbers typed as text, a mistyped odometer and a row entered twice.
railkeep: 1
name: Eastfield freight diesels
unit: km
currency: EUR

fleet: { vehicles: 16, required: 14, usage_per_day: 460, downtime_cost_per_hour: 60 }

# Its lives are first guesses. They stand only where the log has too few failures.
components: components.csv

history:
  table: { file: work-orders.xlsx, columns: { event: Job code } }
  events: { PM: planned, UR: failure, LF: failure, ODO: reading }
  rename: { W/pump: Water pump }

# Wheels are turned before one flange in ten is down to 25 mm.
wear:
  - component: Wheel profiles
    table: { file: flanges.csv, columns: { value: Flange } }
    limit: 25

cycle: { step: 1000 }

levels:
  - { name: Service, min: 10000, max: 40000, current: 20000, visit_cost: 500, hours: 8, shop: depot }
  - { name: Light repair, min: 60000, max: 200000, current: 80000, visit_cost: 2000, hours: 36, shop: depot }
  - { name: Overhaul, min: 150000, max: 500000, current: 160000, visit_cost: 7000, hours: 120, shop: depot }

unplanned: { share: 0.5, hours: 14, shop: depot }

shops:
  - { name: depot, current_bays: 2, bay_cost_per_hour: 12, phases: 2 }
