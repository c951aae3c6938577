from audit.latex.numbering import headings


def test_sections_are_counted_as_latex_counts_them():
    text = (
        r"\section*{At a \emph{glance}} \section{A} \subsection{B} \subsection*{C} \subsubsection{D} "
        r"\part{E} \section{F} \subsection{G} \appendix \section{H} \subsection{I}"
    )
    names = ["“At a glance”", "§1", "§1.1", "§1.1.1", "Part I", "§2", "§2.1", "Appendix A", "Appendix A.1"]
    assert [heading.name for heading in headings(text)] == names
