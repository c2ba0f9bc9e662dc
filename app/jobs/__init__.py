"""Work that no request waits for. Each module names its outbox handlers and its periodic routines."""
