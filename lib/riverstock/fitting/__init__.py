"""The Fit result and the machinery that produces it. Knows no fisheries method."""
