"""python3 four_bays.py ARRIVALS RATE MU SIGMA: an M/G/4 queue in SimPy. Prints the mean wait and the seconds taken."""
import random
import sys
import time

import simpy

arrivals, (rate, mu, sigma) = int(sys.argv[1]), map(float, sys.argv[2:5])
env, luck, waited = simpy.Environment(), random.Random(1), 0.0
bays = simpy.Resource(env, capacity=4)


def visit():
    global waited
    came = env.now
    with bays.request() as bay:
        yield bay
        waited += env.now - came
        yield env.timeout(luck.lognormvariate(mu, sigma))


def source():
    for _ in range(arrivals):
        yield env.timeout(luck.expovariate(rate))
        env.process(visit())


env.process(source())
start = time.perf_counter()
env.run()
print(waited / arrivals, time.perf_counter() - start)
