"""The gate's findings in each format. Text from a manuscript stays text in all of them."""

import json
import re
import textwrap
from collections import Counter
from dataclasses import asdict
from pathlib import Path
from urllib.parse import quote

from audit import __version__
from audit.edition.findings import Coverage, Finding
from audit.files.writing import dumps

MOST_CONSEQUENCES = 3
LEVELS = {"wrong": "error", "changed": "warning", "note": "note"}
MEANINGS = {
    "wrong": "A printed value is not what the construction or the proof gives.",
    "changed": "An edit that no check covers needs a person's review.",
    "note": "A known slip that affects no theorem.",
}


def _inert(text: str) -> str:
    """On one line, without terminal controls or anything that a CI runner would take for a command."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]", " ", text).replace("##[", "## [").replace("::", ": :")


def _message(finding: Finding) -> str:
    count = len(finding.consequences)
    return finding.message + (
        f" ({count} other {'places follow' if count > 1 else 'place follows'} from it)" if count else ""
    )


def _totals(findings: list[Finding], coverage: Coverage) -> str:
    tally = Counter(finding.status for finding in findings)
    return (
        f"{tally['wrong']} wrong, {tally['changed']} changed, {tally['note']} notes; "
        f"{coverage.recomputed} numbers recomputed, {coverage.fingerprinted} only fingerprinted"
    )


def text(findings: list[Finding], coverage: Coverage) -> str:
    """`file:line: status: message`, then the coverage."""
    lines = []
    for finding in findings:
        lines.append(f"{finding.file}:{finding.line}: {finding.status}: {_message(finding)}")
        lines += [f"    so {c.file}:{c.line}: {c.message}" for c in finding.consequences[:MOST_CONSEQUENCES]]
    for file, numbers in coverage.lines.items():
        lines += textwrap.wrap(
            f"only fingerprinted in {file}, at lines {' '.join(map(str, numbers))}",
            110,
            subsequent_indent="    ",
        )
    return "".join(f"{_inert(line)}\n" for line in [*lines, _totals(findings, coverage)])


def as_json(findings: list[Finding], coverage: Coverage) -> str:
    """All fields, with every consequence."""
    return dumps({"findings": list(map(asdict, findings)), "coverage": asdict(coverage)}, depth=2)


def github(findings: list[Finding], coverage: Coverage) -> str:
    """Workflow commands, which annotate the lines of a pull request."""
    lines = []
    for finding in findings:
        file = re.sub(r"[%:,\r\n]", lambda match: f"%{ord(match[0]):02X}", finding.file)
        level = LEVELS[finding.status].replace("note", "notice")
        message = _inert(_message(finding)).replace("%", "%25")
        lines.append(f"::{level} file={file},line={finding.line},title={finding.status}::{message}")
    return "".join(f"{line}\n" for line in [*lines, _totals(findings, coverage)])


def sarif(findings: list[Finding], coverage: Coverage) -> str:
    """SARIF 2.1.0. Its schema has no room for `format` at the top, so that is a property."""

    def location(finding: Finding) -> dict[str, object]:
        uri = Path(finding.file).as_uri() if Path(finding.file).is_absolute() else quote(finding.file)
        return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": {"startLine": finding.line}}}

    results = [
        {
            "ruleId": finding.status,
            "level": LEVELS[finding.status],
            "message": {"text": re.sub(r"[][]", r"\\\g<0>", _message(finding))},
            "locations": [location(finding)],
            "relatedLocations": [
                {"id": k, **location(c)} for k, c in enumerate(finding.consequences[:MOST_CONSEQUENCES])
            ],
        }
        for finding in findings
    ]
    rules = [{"id": status, "shortDescription": {"text": meaning}} for status, meaning in MEANINGS.items()]
    run = {"tool": {"driver": {"name": "sn3dm", "version": __version__, "rules": rules}}, "results": results}
    properties = {"format": 1, "coverage": asdict(coverage)}
    return (
        json.dumps({"version": "2.1.0", "runs": [run], "properties": properties}, indent=1, ensure_ascii=False)
        + "\n"
    )


FORMATS = {"text": text, "json": as_json, "github": github, "sarif": sarif}
