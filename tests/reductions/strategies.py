from collections import Counter

from hypothesis import strategies as st

from reductions import N3DM, ThreeDM


@st.composite
def hypergraphs(draw, vertices=3, most=5):
    edges, degree = [], Counter()
    for edge in draw(
        st.lists(st.tuples(*[st.integers(1, vertices)] * 3), min_size=1, max_size=most, unique=True)
    ):
        if all(degree[end] < 3 for end in enumerate(edge)):
            degree.update(enumerate(edge))
            edges.append(edge)
    return ThreeDM(edges)


@st.composite
def numerical(draw, most=4):
    n = draw(st.integers(1, most))
    return N3DM(*(draw(st.lists(st.integers(1, 4), min_size=n, max_size=n)) for _ in range(3)), 7)
