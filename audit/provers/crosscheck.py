"""Re-proving with cvc5 what only z3 settled: `python -m audit.provers.crosscheck DIR [--record]`.

cvc5 is optional, and the reports must not depend on whether it is installed. So the digests of the problems
that it proved are recorded in the package, and CI holds the record against a fresh run. No verdict rests on it.
"""

import hashlib
import json
import sys
from pathlib import Path

from audit.files.writing import dumps, write_whole

RECORD = Path(__file__).with_name("crosschecked.json")
MILLISECONDS = 60_000


def digest(problem: str) -> str:
    """The name of a problem in the record."""
    return hashlib.sha256(problem.encode()).hexdigest()


def recorded() -> list[str]:
    """The digests of the problems that cvc5 proved."""
    return list(json.loads(RECORD.read_bytes())["unsat"])


def ask_cvc5(problem: str) -> str:
    """cvc5's answer to an SMT-LIB problem."""
    import cvc5

    solver = cvc5.Solver(terms := cvc5.TermManager())
    solver.setOption("tlimit-per", str(MILLISECONDS))
    symbols = cvc5.SymbolManager(terms)
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, problem, "problem")
    output = ""
    while not (command := parser.nextCommand()).isNull():
        output += command.invoke(solver, symbols)
    return output.strip()


def main(folder: Path, *, record: bool = False) -> int:
    """Exit status 0 if cvc5 proves every problem in the report folder, and the record says just that."""
    problems = {path.name: path.read_text("utf-8") for path in sorted((folder / "smt").glob("*.smt2"))}
    answers = {name: ask_cvc5(problem) for name, problem in problems.items()}
    for name, answer in answers.items():
        print(f"{name}: {answer}")
    proved = sorted(digest(problems[name]) for name, answer in answers.items() if answer == "unsat")
    if not problems or len(proved) < len(problems):
        print(f"cvc5 proved {len(proved)} of {len(problems)} problems in {folder / 'smt'}", file=sys.stderr)
        return 1
    if record:
        write_whole(RECORD, dumps({"unsat": proved}, depth=2))
    elif proved != recorded():
        print("the record is out of date; run `nox -s crosscheck -- --record`, then the audit", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), record="--record" in sys.argv[2:]))
