"""Card payments, on the seller's own Stripe account."""
