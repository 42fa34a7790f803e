"""Runs exported scripts in one process, since galois takes seconds to start.

Prints a line of JSON for each: its exit status, its output, and the names that it defines.
"""

import contextlib
import io
import json
import runpy
import sys

for path in sys.argv[1:]:
    sys.argv = [path]
    script = runpy.run_path(path)
    with contextlib.redirect_stdout(io.StringIO()) as out:
        status = script["main"]()
    names = [script["TITLE"], *script["DATASETS"]]
    for cluster in script["CLUSTERS"]:
        names += [cluster.name, *cluster.user_names]
    print(json.dumps({"status": status, "out": out.getvalue(), "names": names}))
