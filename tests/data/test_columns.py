import numpy as np
import pandas as pd
import pytest

from riverstock.data.columns import numeric_columns


def test_names_match_regardless_of_case_and_spaces():
    data = pd.DataFrame({" Fork Length ": [1, 2]})
    assert list(numeric_columns(data, {"size": "fork_length"})["size"]) == [1, 2]


def test_incomplete_rows_are_dropped_and_counted():
    data = pd.DataFrame({"x": [1, None, 3], "y": ["4", "5", " "], "unused": None})
    columns = numeric_columns(data, {"age": "x", "size": "y"})
    assert (len(columns), columns.dropped) == (1, 2)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"length": [1]}, "matches no column. The columns are: 'length'"),
        ({"Age": [1], "AGE": [2]}, "more than one column"),
        ({"age": [1, "old"]}, "'old' in row 1"),
        ({"age": [1, np.inf]}, "finite.*row 1"),
        ({"age": pd.to_datetime(["2020-01-01"])}, "holds dates"),
    ],
)
def test_bad_columns_name_the_cause(data, message):
    with pytest.raises(ValueError, match=message):
        numeric_columns(pd.DataFrame(data), {"age": "age"})
