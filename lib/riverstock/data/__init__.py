"""The tables of the book, and the columns of a user's own."""
