"""The plain pooled model in CP-SAT, with one worker: a count for each column, a capacity for each row.

It is a program of its own, since OR-Tools brings a HiGHS that cannot be loaded beside highspy's. It reads
capacities, columns and a time limit as JSON, and writes its seconds, value and bound.
"""

import json
import sys
import time

from ortools.sat.python import cp_model

capacities, columns, limit = json.load(sys.stdin)
start = time.perf_counter()
model, solver = cp_model.CpModel(), cp_model.CpSolver()
counts = [model.new_int_var(0, min(capacities[row] for row in column), "") for column in columns]
users = [[] for _ in capacities]
for count, column in zip(counts, columns, strict=True):
    for row in column:
        users[row].append(count)
for capacity, own in zip(capacities, users, strict=True):
    model.add(cp_model.LinearExpr.sum(own) <= capacity)
model.maximize(cp_model.LinearExpr.sum(counts))
solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, limit
solver.solve(model)
json.dump(
    [time.perf_counter() - start, round(solver.objective_value), int(solver.best_objective_bound)], sys.stdout
)
