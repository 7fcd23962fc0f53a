"""Times a link for moving.bench.ts and pusch.bench.ts: each line of input is a case, and each line of output is its result."""
import json
import sys
import time

MOST_SAMPLES = 2**16


def serve_packets(version, make_links):
    """`make_links(case)` lists ways to send some packets and get each one's error rate. The quickest is timed."""
    print(json.dumps({"version": version}), flush=True)
    chosen = {}
    for line in sys.stdin:
        case = json.loads(line)
        if line not in chosen:
            sizes = [size for size in (1, 4, 16, 64) if size * case["symbols"] * case["N"] <= MOST_SAMPLES]
            ways = [(send, size) for send in make_links(case) for size in sizes]
            for send, size in ways:
                send(size)
            chosen[line] = min(ways, key=lambda way: run(*way, 0.1)["seconds"])
        print(json.dumps(run(*chosen[line], case["seconds"])), flush=True)


def run(send, size, seconds):
    start, rates = time.process_time(), []
    while time.process_time() - start < seconds:
        rates += [float(rate) for rate in send(size)]
    return {"seconds": (time.process_time() - start) / len(rates), "rates": rates}
