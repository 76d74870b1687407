import pytest

from onhat.claims.proposition import proposition
from onhat.claims.reader import read
from onhat.provers.decide import Decision
from onhat.provers.settings import Settings


@pytest.fixture
def stated():
    return lambda text, N=3, r=None, where=None: proposition(read(text), N, r, where)


@pytest.fixture
def decide(stated):
    def run(text, *domain, **options):
        return Decision(stated(text, *domain, **options), "test", Settings(), 27).run()

    return run
