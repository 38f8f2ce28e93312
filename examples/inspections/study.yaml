# yaml-language-server: $schema=../study.schema.json
# Diesel multiple units whose light visits mostly inspect. INVENTED: every figure here and in the two tables.
# The defects of the brake rigging are fitted to the log; those of the other inspections are typed in.
railkeep: 1
name: Inspections for defects
unit: km
currency: EUR

fleet: { vehicles: 24, required: 21, usage_per_day: 500, downtime_cost_per_hour: 60 }

components: components.csv

history: { table: work-orders.csv }

cycle: { step: 1000 }

levels:
  - { name: A exam, min: 6000, max: 30000, current: 20000, visit_cost: 120, hours: 1, shop: depot }
  - { name: B exam, min: 40000, max: 120000, current: 80000, visit_cost: 1500, hours: 12, shop: depot }

unplanned: { share: 0.5, hours: 6, shop: depot }

shops:
  - { name: depot, current_bays: 2, bay_cost_per_hour: 5, phases: 2 }

# The report lists these as assumed. Remove a mark once the figures are your own.
assumed: { fleet: yes, levels: yes, unplanned: yes, shops: yes }
