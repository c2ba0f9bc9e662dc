"""Plans that are bought through Stripe Billing."""
