"""Drives the step: loops over the years here, or sends shards of the ledger and batches of draws to workers."""
