"""Mail that was sent or is waiting."""
