"""The problem of a formula, which can say how the formula was read."""

from functools import cached_property
from typing import Any

from algorithms.core.problem import Problem
from algorithms.problems.formula import mathml, survey, text
from algorithms.problems.formula.program import Residuals, program_of, residuals_of
from algorithms.problems.formula.syntax.statement import Statement


class FormulaProblem(Problem):
    """A formula on its box. For equations, the norm of their residuals is minimised.

    Attributes:
        variables: Their names, in the order of the columns.
        residuals: Those of the equations, or None if the formula is a plain function.
        formula_text, bounds_text: As they were read. Typed again, they give the same problem.
    """

    def __init__(self, statement: Statement, maximize: bool) -> None:
        self._statement = statement
        self.variables = names = statement.names
        self.residuals: Residuals | None = None
        fun: survey.Batch
        if statement.function is None:
            self.residuals = residuals_of(statement.equations)
            fun = self.residuals.norm
            self.formula_text = text.equations_text(statement.equations, names)
        else:
            fun = program_of(statement.function)
            self.formula_text = text.definition_text(statement.function, names)
        super().__init__(fun, statement.bounds, maximize, vectorized=True, name=statement.title)
        self.bounds_text = text.box_text(self.bounds, names)

    @property
    def goal(self) -> str:
        return "solve" if self.residuals else "maximise" if self.maximize else "minimise"

    @cached_property
    def notes(self) -> list[str]:
        """Where the reading, or the function itself, may come as a surprise."""
        statement, sample = self._statement, survey.sample_of(self.bounds)
        notes = [*statement.notes, *survey.gap_notes(self.fun, statement.trees, sample)]
        if self.residuals is None:
            notes += survey.pole_notes(self.fun, self.sign, self.bounds, self.variables, sample)
        return notes

    def reading(self) -> dict[str, Any]:
        """How it was read, as JSON."""
        return {
            "formula": self.formula_text,
            "bounds": self.bounds_text,
            "variables": list(self.variables),
            "box": self.bounds.tolist(),
            "equations": len(self._statement.equations),
            "notes": self.notes,
        }

    def reading_text(self) -> str:
        """How it was read, in a few lines."""
        lines = [f"Read as: {self.goal} {self.formula_text}", f"     on: {self.bounds_text}"]
        return "\n".join(lines + [f"Note: {note}" for note in self.notes])

    def typeset(self) -> dict[str, Any]:
        """The formula's lines and the box, each a list of pieces of MathML."""
        function, names = self._statement.function, self.variables
        lines = [mathml.equation_math(each, names) for each in self._statement.equations]
        if function is not None:
            lines = [mathml.definition_math(function, names)]
        return {"lines": lines, "box": mathml.box_math(self.bounds, names)}
