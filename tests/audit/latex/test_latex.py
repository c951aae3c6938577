import pytest
from audit.gate.loading import load

from audit.claims.printed.formulas.evaluation import Reading, evaluate
from audit.latex.grammar import TooLarge, statements
from audit.latex.source import Source
from audit.latex.spans import find_spans
from audit.latex.tokens import fingerprint, loose, spelled
from reductions import InputError


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (r"a\le b", "a \\leq\n b."),
        (r"\gamma/3{,}276", r"\gamma / 3\,276"),
        (r"\gamma/3276", r"\gamma/3,276"),
        (r"36(614{,}656)", r"36(614,656)"),
        (r"x_1^2+\frac13", r"x_{1}^{2} + \tfrac{1}{3}"),
        (r"\bigl(a\bigr)&=b\notag\\&=c", r"\left(a\right)=b=c"),
    ],
)
def test_spellings_share_a_fingerprint(one, other):
    assert loose(spelled(one)) == loose(spelled(other))


@pytest.mark.parametrize(
    ("one", "other"), [("x_12", "x_{12}"), ("a<b", r"a\le b"), ("(1,2)", "(12)"), ("{a+b}^2", "a+b^2")]
)
def test_meanings_do_not(one, other):
    assert loose(spelled(one)) != loose(spelled(other))


def test_fingerprints_are_those_of_the_first_release():
    assert spelled(r"n-21d\geq\frac13") == r"n - 21 d \ge \frac { 1 } { 3 }"
    assert fingerprint("") == "e3b0c44298fc"


@pytest.mark.parametrize(
    ("latex", "values"),
    [
        (r"2(3)-4(13)-20=-66", [(-66, -66)]),
        (r"\binom{13+3-1}{3}=455>2^3\cdot5", [(455, 455), (455, 40)]),
        (r"1&=2, & 3&=4\\ &=5", [(1, 2), (3, 4), (4, 5)]),
        (r"\boxed{\max\{0,1-21\}=\frac63.}", [(0, 2)]),
        (r"-2^2=\pos{-7}\quad\text{so}\quad 1\ne2", [(-4, 0), (1, 2)]),
    ],
)
def test_chains_are_read_relation_by_relation(latex, values):
    parsed = statements(spelled(latex))
    assert [(evaluate(s.left, Reading()), evaluate(s.right, Reading())) for s in parsed] == values


@pytest.mark.parametrize(
    "latex",
    ["9^{9^{9^9}}", "(" * 500 + "1" + ")" * 500, "9" * 5000, r"\cdot".join(["9^{999}"] * 9)],
    ids=range(4),
)
def test_absurd_formulas_are_refused(latex):
    with pytest.raises(TooLarge):
        evaluate(statements(spelled(latex))[0].left, Reading())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "latin-1", "utf-16", "utf-16-be"])
def test_encodings_and_line_ends(tmp_path, encoding):
    (path := tmp_path / "a.tex").write_bytes("Fürer 5\\% % hidden\r\nnext".encode(encoding))
    assert load(path).text == "Fürer 5\\% \nnext"


def test_inputs_keep_their_files_and_lines(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub/b.tex").write_text("\n\\iffalse hidden\n\\fi inner")
    (tmp_path / "a.tex").write_text("one\n% \\input{gone}\ntwo \\include{sub/b} three")
    source = load(tmp_path / "a.tex")
    assert "hidden" not in source.text
    assert [source.place(source.text.index(word)) for word in ("two", "inner", "three")] == [
        ((tmp_path / name).as_posix(), 3) for name in ("a.tex", "sub/b.tex", "a.tex")
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n\\input{gone}", r"a\.tex:2: the input gone is missing"),
        (r"\input{a}", "cyclic"),
        (r"\input{../outside}", "outside the manuscript's folder"),
        (r"\input{link}", "outside the manuscript's folder"),
        ("%PDF-1.7", "is a PDF"),
        ("\n\\begin{lemma}\n$x\n\\end{lemma}", "broken LaTeX"),
        (r"\begin{lemma}{x\end{proof}", "broken LaTeX"),
        ("{" * 5000 + "}" * 5000, "nested more than"),
    ],
    ids=range(8),
)
def test_unreadable_sources_name_the_cause(tmp_path, text, cause):
    (tmp_path / "outside.tex").write_text("secret")
    (folder := tmp_path / "paper").mkdir()
    (folder / "link.tex").symlink_to(tmp_path / "outside.tex")
    (folder / "a.tex").write_text(text)
    with pytest.raises(InputError, match=cause):
        find_spans(load(folder / "a.tex"))


def source_of(text):
    return Source(text, [("a.tex", line) for line in range(1, text.count("\n") + 2)])


def test_spans_keep_their_places_among_plain_text_and_escapes():
    text = r"Pay \$5 {or} \{ \\[2pt] \endgraf \begin {lemma}{\bf If $a_{1}$}, \[\text{$b$}\]\end{lemma} $$c$$ "
    found = [
        (s.name, text[s.start : s.body], text[s.body : s.close], text[s.close : s.end])
        for s in find_spans(source_of(text))
    ]
    assert found == [
        ("lemma", r"\begin {lemma}", r"{\bf If $a_{1}$}, \[\text{$b$}\]", r"\end{lemma}"),
        ("$", "$", "a_{1}", "$"),
        ("$", r"\[", r"\text{$b$}", r"\]"),
        ("$", "$$", "c", "$$"),
    ]


def test_broken_latex_is_placed_after_long_plain_text():
    plain = "Some {plain} words.\n" * 20
    with pytest.raises(InputError, match=r"^a.tex:42: .* from a.tex:21\)"):
        find_spans(source_of(f"{plain}$x\n{plain}}}\n{plain}"))
