"""`--run`: the one place where a user's file is run, and only when that is asked for."""

from __future__ import annotations

import ast
import inspect
import io
import os
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np
import sympy

from onhat.errors import InputError
from onhat.provers.balls import Balls
from onhat.rmatrix.floats import REAL_POINTS, FloatMatrix, Numbers, values_at
from onhat.rmatrix.formulas import Evaluator
from onhat.rmatrix.matrix import RMatrix
from onhat.rmatrix.reading.assembly import assemble
from onhat.rmatrix.reading.entries import MAX_STATES
from onhat.rmatrix.reading.objects import read_rows
from onhat.rmatrix.reading.worksheet.choice import SIZE_NAMES, Request
from onhat.syntax.letters import plain_name
from onhat.syntax.scripts.nodes import name as spelled
from onhat.syntax.scripts.python import parse_python, without_magics

MODULE = "onhat_worksheet"
EXACT_DIGITS = 6
"""A float with no more digits was typed, or is exact. A longer one was rounded on the way."""

Program = Callable[[Mapping[str, Any]], Any]
"""From values for the free parameters, by their plain names, to what the file gives."""


def run_python(path: str, text: str, request: Request) -> RMatrix:
    tree = parse_python(without_magics(text))
    module = ModuleType(MODULE)
    module.__file__ = path
    try:
        with _as_a_script(module):
            exec(compile(tree, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise InputError(f"running the file failed: {_cause(error, path)}") from None
    names = [word for word in _definitions(tree) if word in vars(module)]
    if request.matrix is not None and request.matrix not in vars(module):
        raise InputError(
            f"--matrix {request.matrix[:40]} is not defined: there is {', '.join(names)}"
        )
    for word in reversed(names) if request.matrix is None else [request.matrix]:
        if R := _read(module, word, request):
            return R
    what = "no matrix is defined" if request.matrix is None else f"{request.matrix} is no matrix"
    raise InputError(f"{what} in this file")


@contextmanager
def _as_a_script(module: ModuleType) -> Iterator[None]:
    """It finds the modules beside it, and what it prints stays out of our output."""
    path, arguments = sys.path[:], sys.argv
    sys.path.insert(0, os.path.dirname(os.path.abspath(str(module.__file__))))
    sys.argv, sys.modules[MODULE] = [str(module.__file__)], module
    try:
        with redirect_stdout(io.StringIO()), warnings.catch_warnings(action="ignore"):
            yield
    finally:
        sys.path[:], sys.argv = path, arguments
        sys.modules.pop(MODULE, None)


def _cause(error: BaseException, path: str) -> str:
    lines = [x.lineno for x in traceback.extract_tb(error.__traceback__) if x.filename == path]
    where = f"line {lines[-1]}: " if lines else ""
    return where + " ".join(f"{type(error).__name__}: {error}".split())[:200]


def _definitions(tree: ast.Module) -> list[str]:
    """The names that may be a matrix, in the order of their last definitions."""
    found: list[str] = []
    for statement in tree.body:
        if isinstance(statement, ast.FunctionDef):
            gives = any(isinstance(x, ast.Return) and x.value for x in ast.walk(statement))
            found += [statement.name] if gives else []
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            names = (x for x in ast.walk(statement) if isinstance(x, ast.Name))
            found += [x.id for x in names if isinstance(x.ctx, ast.Store)]
    return list(dict.fromkeys(reversed(found)))[::-1]


def _program(
    module: ModuleType, word: str, request: Request
) -> tuple[Program, list[str], list[str]]:
    """The definition as a program, its free parameters, and notes on the others."""
    value = vars(module)[word]
    if not inspect.isfunction(inspect.unwrap(value) if callable(value) else value):
        return lambda _: value, [], [f"ran the file, and read {word}"]
    fixed, free, notes = {}, [], []
    parameters = inspect.signature(value).parameters
    for key, parameter in parameters.items():
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            continue
        if request.size is not None and key in SIZE_NAMES:
            fixed[key] = request.size
            notes.append(f"{key} is {request.size}, as --size says")
        elif parameter.default is parameter.empty or request.is_variable(spelled(key)):
            free.append(key)
        else:
            notes.append(f"{key} has its default value, {str(parameter.default)[:40]}")

    def program(values: Mapping[str, Any]) -> Any:
        with _as_a_script(module):
            return value(**fixed, **{key: values[plain_name(key)] for key in free})

    plain = list(map(plain_name, free))
    if len(set(plain)) < len(plain):
        raise InputError(f"two parameters of {word} look alike: rename one")
    return program, plain, [f"ran the file, and called {word}({', '.join(parameters)})", *notes]


def _read(module: ModuleType, word: str, request: Request) -> RMatrix | None:
    """None if the definition is plainly no matrix."""
    program, free, notes = _program(module, word, request)
    result = None
    with suppress(Exception, SystemExit):
        result = program({key: sympy.Symbol(key) for key in free})
    if result is not None and not _is_matrix(result):
        return None
    variables = request.variables
    if (entries := _formulas(result, word)) is not None:
        if free:
            variables = [plain_name(x) for x in request.words] or None
        R = assemble(read_rows(entries), request.spectral, variables, notes)
        floats = set().union(*(entry.atoms(sympy.Float) for row in entries for entry in row))
        if all(float(f"{float(x):.{EXACT_DIGITS}g}") == float(x) for x in floats):
            return R
        note = "it holds floats that may be rounded, so it is tested in double precision"
        return _in_floats(replace(R, notes=(*notes, note)), partial(_evaluated, R))
    return _called_with_floats(program, free, notes, word, request, str(module.__file__))


def _is_matrix(value: Any) -> bool:
    if not hasattr(value, "shape") and not isinstance(value, list | tuple):
        return False
    shape = getattr(value, "shape", None)
    if shape is None:
        rows = all(isinstance(row, list | tuple) for row in value)
        shape = np.array(value, object).shape if rows else ()
    return len(shape) in (2, 4) and 1 not in shape


def _formulas(result: Any, word: str) -> list[list[Any]] | None:
    if result is None:
        return None
    entries = _entries(result, word)
    known = sympy.Expr | int | float | complex | Fraction | np.number
    if not all(isinstance(entry, known) for entry in entries.flat):
        return None
    return [[sympy.sympify(entry, strict=True) for entry in row] for row in entries]


def _entries(result: Any, word: str) -> Any:
    if getattr(result, "dtype", None) in (np.float16, np.float32, np.complex64):
        raise InputError(f"{word} is in single precision: use float64 or complex128")
    limit = MAX_STATES**2
    if max(getattr(result, "shape", (0,))) > limit:
        raise InputError(f"{word} is over the limit of {limit} rows: choose another with --matrix")
    entries = np.array(result.toarray() if hasattr(result, "toarray") else result, object)
    if entries.ndim != 2:
        raise InputError(f"{word} has {entries.ndim} indices: reshape it to N² × N²")
    return entries


def _evaluated(R: RMatrix, values: Mapping[str, float]) -> Numbers | None:
    balls = Balls(REAL_POINTS[0])
    value = Evaluator(balls, {key: balls.number(Fraction(x)) for key, x in values.items()})
    numbers = np.zeros((R.N,) * 4, complex)
    for (row, column), entry in R.entries.items():
        numbers[tuple(label - 1 for label in row + column)] = complex(value(entry))
    return numbers.reshape(R.N**2, -1) if np.isfinite(numbers).all() else None


def _in_floats(R: RMatrix, at: Callable[[Mapping[str, float]], Numbers | None]) -> FloatMatrix:
    return FloatMatrix(R.N, R.entries, R.spectral, R.variables, R.notes, at=at)


def _called_with_floats(
    program: Program, free: list[str], notes: list[str], word: str, request: Request, path: str
) -> RMatrix | None:
    results, causes = [], []
    for point in REAL_POINTS:
        try:
            results.append(program(values_at(Balls(point), tuple(free))))
        except (Exception, SystemExit) as error:
            causes.append(_cause(error, path))
    if not results:
        advice = "give --size for a whole number N, or choose another definition with --matrix"
        raise InputError(f"{word} fails with symbols and with floats: {causes[0]} ({advice})")
    if not _is_matrix(results[0]):
        return None
    first = _numbers(results[0], word)

    def at(values: Mapping[str, float]) -> Numbers | None:
        try:
            result = program(values)
        except (Exception, SystemExit):
            return None
        numbers = _numbers(result, word)
        return numbers if numbers.shape == first.shape and np.isfinite(numbers).all() else None

    found = [x for x in (_numbers(result, word) for result in results) if x.shape == first.shape]
    support = np.any([np.nan_to_num(numbers) != 0 for numbers in found], axis=0)
    # One made-up formula of all the parameters stands for each entry, for the usual checks.
    entry = sympy.Add(1, *map(sympy.Symbol, free))
    rows = read_rows([[entry if held else 0 for held in row] for row in support])
    notes = [*notes, "it does not work with symbols, so it is called with floats"]
    variables = [plain_name(x) for x in request.words] or None
    return _in_floats(assemble(rows, request.spectral, variables, notes), at)


def _numbers(result: Any, word: str) -> Numbers:
    entries = _entries(result, word)
    try:
        return np.array(entries, complex)
    except (TypeError, ValueError):
        raise InputError(f"the entries of {word} are not all numbers") from None
