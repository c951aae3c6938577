"""The samples of each setting, run through the real code."""

from collections.abc import Sequence

from audit.logic.checks import Sampling, is_finding
from audit.sampling import drawn, fixed, large
from audit.sampling.effort import Effort
from audit.sampling.evaluate import World
from audit.sampling.recipe import Recipe
from reductions import Construction


def worlds(
    setting: str, construction: Construction, effort: Effort, stride: int = 1
) -> tuple[list[World], Sampling]:
    """The samples of a setting, or every so many, and whether the real code got through them.

    The fixed sample comes first and the large one second, since the first few are also held against the
    definitions that the setting inherits.
    """
    recipes = list(fixed.recipes(setting, construction))
    if not effort.quick:
        recipes += large.recipes(setting, construction, effort.seed)
    problem = ""
    try:
        recipes.extend(drawn.RECIPES[setting](construction, effort))
    except Exception as error:
        problem = _problem(error)
    found, outcome = build(recipes[::stride])
    if problem:
        outcome.status, outcome.problem, outcome.witness = "failed", problem, {}
    return found, outcome


def build(recipes: Sequence[Recipe]) -> tuple[list[World], Sampling]:
    """The worlds of some recipes, and whether the real code got through them.

    A damaged construction or decoder may raise anything; that is a finding, and its input the witness:
    a small input if there is one.
    """
    found: list[World] = []
    failures: list[tuple[Recipe, str]] = []
    for recipe in recipes:
        world = World(recipe.origin, is_large=recipe.is_large)
        try:
            recipe.fill(world)
        except Exception as error:
            failures.append((recipe, _problem(error)))
        else:
            found.append(world)
    outcome = Sampling(samples=len(recipes), telling=len(found))
    if failures:
        recipe, outcome.problem = min(failures, key=lambda failure: failure[0].is_large)
        outcome.status, outcome.witness = "failed", recipe.origin
    return found, outcome


def _problem(error: Exception) -> str:
    if not is_finding(error):
        raise error
    return f"the code fails on a sample: {type(error).__name__}: {str(error)[:300]}"
