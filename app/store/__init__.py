"""Tables and queries. Every query on business records takes the account they belong to."""
