"""The people in an account: inviting them, their roles, and one person in several accounts."""
