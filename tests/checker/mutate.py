"""A pytest plugin that runs the chosen tests on Cosmic Ray's mutants of the checker.

Cosmic Ray's own runner starts pytest anew for each mutant. Here each gets a fork of one session,
and meets only the tests that reach its line, the quickest first.
docs/architecture.md has the command.
"""

import gc
import os
import resource
import signal
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path
from random import Random
from types import CodeType, FunctionType

import parso
from _pytest.runner import runtestprotocol
from cosmic_ray.ast import ast_nodes
from cosmic_ray.plugins import get_operator
from hypothesis import Phase, settings

from onhat import checker

FOLDER = Path(checker.__file__).parent
COMPARISONS = "Eq_NotEq Eq_GtE NotEq_Eq Lt_LtE LtE_Lt Gt_GtE GtE_Gt Is_IsNot IsNot_Is"
ARITHMETIC = "Add_Sub Sub_Add Mul_Add BitAnd_BitOr BitOr_BitAnd"
OTHERS = "ReplaceAndWithOr ReplaceOrWithAnd AddNot ReplaceTrueWithFalse ReplaceFalseWithTrue"
OTHERS += " ReplaceUnaryOperator_Delete_Not ReplaceUnaryOperator_Delete_USub NumberReplacer"
OTHERS += " ReplaceContinueWithBreak ZeroIterationForLoop"
OPERATORS = [
    *(f"ReplaceComparisonOperator_{change}" for change in COMPARISONS.split()),
    *(f"ReplaceBinaryOperator_{change}" for change in ARITHMETIC.split()),
    *OTHERS.split(),
]
SECONDS, BYTES = 20, 2**31


def pytest_addoption(parser):
    parser.addoption("--mutate", help="modules of the checker, with commas between them")
    parser.addoption("--share", type=float, default=1, help="of the mutants, as a seeded sample")
    parser.addoption("--again", type=Path, help="an earlier output: only its survivors are run")


def pytest_collection_modifyitems():
    """A failure need not be made small to kill a mutant."""
    settings.register_profile("mutants", settings(), phases=[Phase.generate])
    settings.load_profile("mutants")


def pytest_runtestloop(session):
    option, reaching = session.config.option, tests_by_line(session.items)
    earlier = option.again and option.again.read_text(encoding="utf-8").split()
    for module in option.mutate.split(","):
        path, counts = FOLDER / f"{module}.py", Counter()
        live = [x for x in gc.get_objects() if isinstance(x, FunctionType)]
        functions = [x for x in live if x.__code__.co_filename == str(path)]
        for number, (line, make) in enumerate(mutants(path, option.share)):
            name = f"{module}:{line}#{number}"
            if option.again and name not in earlier:
                continue
            if changes := changed(functions, source := make(), path):
                survives = passes_with(changes, reaching[str(path), line])
                counts["survived" if survives else "killed"] += 1
                if survives:
                    print(name, source.splitlines()[line - 1].strip(), flush=True)
        print(f"{module}: {dict(counts)}", flush=True)
    return True


def passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False))


def forget():
    """An answer in a cache would hide the lines that computed it, and any mutant of them."""
    for name, module in list(sys.modules.items()):
        if name.startswith(checker.__name__):
            for x in vars(module).values():
                if hasattr(x, "cache_clear"):
                    x.cache_clear()


def tests_by_line(tests):
    reaching, seconds = defaultdict(set), {}

    def trace(frame, *_):
        if frame.f_code.co_filename.startswith(str(FOLDER)):
            reaching[frame.f_code.co_filename, frame.f_lineno].add(test)
            return trace
        return None

    for test in tests:
        forget()
        start = time.process_time()
        sys.settrace(trace)
        assert passes(test), f"{test.nodeid} fails without a mutant"
        sys.settrace(None)
        seconds[test] = time.process_time() - start
    return defaultdict(list, {at: sorted(found, key=seconds.get) for at, found in reaching.items()})


def mutants(path, share):
    """The line of each mutant, and a function that gives the source of its module."""
    source, random = path.read_text(encoding="utf-8"), Random(path.name)
    for name in OPERATORS:
        operator = get_operator(f"core/{name}")()
        for place, node in enumerate(ast_nodes(parso.parse(source))):
            for index, (start, _) in enumerate(operator.mutation_positions(node)):
                if random.random() < share:
                    yield start[0], partial(mutated, source, operator, place, index)


def mutated(source, operator, place, index):
    module = parso.parse(source)
    node = list(ast_nodes(module))[place]
    siblings = node.parent.children
    siblings[[id(x) for x in siblings].index(id(node))] = operator.mutate(node, index)
    return module.get_code()


def changed(functions, source, path):
    """The new code of each function that differs. A mutant outside all functions has none."""
    try:
        codes = [compile(source, path, "exec")]
    except SyntaxError:  # The bar between two patterns was taken for an operator.
        return {}
    for code in codes:
        codes += [x for x in code.co_consts if isinstance(x, CodeType)]
    by_name = {(code.co_qualname, code.co_firstlineno): code for code in codes}
    new = {x: by_name[x.__code__.co_qualname, x.__code__.co_firstlineno] for x in functions}
    return {
        function: code for function, code in new.items() if steps(code) != steps(function.__code__)
    }


def steps(code):
    """What the code does, whichever columns it stands in."""
    constants = [steps(x) if isinstance(x, CodeType) else x for x in code.co_consts]
    return code.co_code, constants


def passes_with(changes, tests):
    """A mutant that runs out of time or of memory counts as killed."""
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    signal.alarm(SECONDS)
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    status = 1
    try:
        for function, code in changes.items():
            function.__code__ = code
        forget()
        status = 0 if all(map(passes, tests)) else 1
    finally:
        os._exit(status)
