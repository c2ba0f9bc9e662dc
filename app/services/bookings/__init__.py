"""An agency's bookings, its commission, and what it owes its talent."""
