"""Two web processes and two workers under load, while they are killed and cut off. Then the books are checked."""
