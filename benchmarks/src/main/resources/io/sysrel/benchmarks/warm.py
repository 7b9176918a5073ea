"""Runs one script again and again in this interpreter, so that its imports are paid for once.

Each line of standard input is one run's input. The answer is one line of JSON: the outputs, or an error as a string.
"""
import contextlib
import io
import json
import runpy
import sys

requests = sys.stdin
sys.argv = sys.argv[1:]
for request in requests:
    sys.stdin, printed = io.StringIO(request), io.StringIO()
    try:
        with contextlib.redirect_stdout(printed):
            runpy.run_path(sys.argv[0], run_name="__main__")
        status = None
    except SystemExit as end:
        status = end.code
    except Exception as error:
        status = repr(error)
    print(json.dumps(str(status)) if status else printed.getvalue().strip().splitlines()[-1], flush=True)
