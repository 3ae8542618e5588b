"""Drives the step: loops over the years here, or sends shards and batches of draws to workers."""
