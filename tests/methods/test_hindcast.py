import numpy as np
import pandas as pd
import pytest

from riverstock import hindcast_recruitment

HALVING = np.log(2)
RECRUITS = np.array([500.0, 100, 900, 300])
SAMPLE = pd.DataFrame({"age": [1, 2, 3, 4], "n": RECRUITS * 0.5 ** np.arange(4)})


def hindcast(data=SAMPLE, z=HALVING, **options):
    return hindcast_recruitment(data, age="age", catch="n", z=z, year=2000, **options)


def test_recovers_the_recruits_behind_a_sample():
    result = hindcast(SAMPLE.assign(n=SAMPLE.n / 70), population=SAMPLE.n.sum())
    assert list(result[[1999, 1998, 1997, 1996]]) == pytest.approx(RECRUITS)


def test_recruits_can_be_counted_at_another_age():
    assert list(hindcast(recruit_age=0)) == pytest.approx(2 * RECRUITS[::-1])


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="`z`"):
        hindcast(z=-0.22)
    with pytest.raises(ValueError, match=r"repeat.*row 2"):
        hindcast(SAMPLE.assign(age=[1, 2, 2, 3]))
