"""Seeded properties of the reader."""

from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from audit.gate.comparing.alignment import Pairing, content
from audit.gate.reading.manuscript import Manuscript
from audit.latex.tokens import TooLarge, spelled
from reductions import InputError
from tests.audit.latex.test_expansion import document, read
from tests.fuzz.manuscripts import COMMANDS, PIECES, SMALL, outcome

ATOMS = st.sampled_from(["x", "d", "7", "21", "+", "-", "=", r"\le ", r"\Delta ", "x_1", r"\frac{1}{3}", "(n)"])
WORDS = st.sampled_from(["Every ", "port ", "has ", "no ", "filler. ", "12 ", r"\ref{a} "])
DISGUISES = st.sampled_from(
    [
        "@",
        r"\textcolor{red}{@}",
        r"\replaced{@}{9}",
        r"\iftrue @\else 9\fi ",
        r"\iffalse 9\else @\fi ",
        r"\def\own{@}\own ",
        r"\same{@}",
        "@% 9\n",
        r"@\todo{9}",
    ]
)


def contents(body):
    return list(map(content, Manuscript(read(document(body, r"\newcommand{\same}[1]{#1}")), {}).passages))


@settings(max_examples=150)
@given(st.lists(st.tuples(WORDS, DISGUISES, st.lists(st.tuples(ATOMS, DISGUISES), max_size=5)), max_size=6))
def test_markup_macros_and_conditionals_change_nothing(pieces):
    def body(disguise):
        return "".join(
            disguise(word, outer) + (f"${''.join(disguise(*atom) for atom in atoms)}$ " if atoms else "")
            for word, outer, atoms in pieces
        )

    assert contents(body(lambda text, form: form.replace("@", text))) == contents(body(lambda text, _: text))


@settings(max_examples=300)
@given(st.lists(st.sampled_from(PIECES) | st.sampled_from(COMMANDS), max_size=12))
def test_every_character_has_a_place_or_the_text_is_refused(pieces):
    source = document("".join(pieces))
    with suppress(InputError):
        found = Manuscript(read(source), {})
        assert all(1 <= passage.spot.line <= source.count("\n") + 1 for passage in found.passages)
        for at, character in enumerate(found.text):
            token = found.typeset.origin(at)
            assert token.call or source[token.offset] == character or character == " "


@settings(max_examples=150)
@given(st.lists(ATOMS, max_size=8))
def test_spelling_a_formula_twice_changes_nothing(atoms):
    with suppress(TooLarge):
        once = spelled("".join(atoms))
        assert spelled(once) == once


@given(st.integers(4, 40).flatmap(lambda n: st.lists(st.integers(0, n), min_size=3, max_size=3).map(sorted)))
def test_a_moved_block_is_one_move(cuts):
    old, (start, middle, end) = list(range(41)), cuts
    new = [*old[:start], *old[middle:end], *old[start:middle], *old[end:]]
    pairing = Pairing(old, new)
    assert [old[pairing.old_of[j]] for j in range(len(new))] == new
    assert [len(run) for run in pairing.moves()] == ([min(middle - start, end - middle)] if new != old else [])


@pytest.mark.parametrize("first", [0, 20])
def test_damaged_manuscripts_end_in_findings_or_a_refusal(tmp_path, first):
    outcomes = {outcome(SMALL, tmp_path, seed) for seed in range(first, first + 20)}
    assert "refused" in outcomes and len(outcomes) > 1
