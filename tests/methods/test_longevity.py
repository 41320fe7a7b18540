import pytest

from riverstock import hoenig_mortality


def test_gives_the_value_printed_for_shortnose_sturgeon():
    assert hoenig_mortality(30, taxa="all") == pytest.approx(0.15, abs=0.005)


def test_about_one_and_a_half_percent_of_fish_reach_the_oldest_age():
    assert hoenig_mortality([10, 30]) * [10, 30] == pytest.approx([4.2, 4.2], rel=0.02)


def test_refuses_an_impossible_age():
    with pytest.raises(ValueError, match="`oldest_age`"):
        hoenig_mortality(0)
