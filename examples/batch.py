"""Asks one long-lived `hetcov batch` process many questions. Run: python3 examples/batch.py"""

import json
import shutil
import subprocess
from pathlib import Path

SCENARIO = str(Path(__file__).with_name("thesis-dual-slope.yaml"))
command = [shutil.which("hetcov") or "hetcov", "batch"]  # which() finds hetcov.cmd on Windows

with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as hetcov:

    def ask(command, scenario, **options):
        request = {"command": command, "scenario": scenario, "options": options}
        print(json.dumps(request), file=hetcov.stdin, flush=True)
        answer = json.loads(hetcov.stdout.readline())
        if "error" in answer:
            raise ValueError(answer["error"]["message"])
        return answer["rows"]  # pandas.DataFrame(rows) takes them as they are

    for bias in (0, 5, 10):
        [row] = ask("coverage", SCENARIO, thresholdDb=0, set={"small.biasDb": bias})
        print(f"bias {bias} dB: coverage {row['coverage']:.6f}")

    try:
        ask("coverage", SCENARIO, trials=-1)
    except ValueError as error:
        print("refused:", error)

    [row] = ask("coverage", SCENARIO, thresholdDb=0, method="simulate", trials=1e5)
    print(f"simulated: coverage {row['coverage']:.6f} +/- {row['standardError']:.6f}")
