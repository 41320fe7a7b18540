"""One fisheries method a file. Knows no study."""
