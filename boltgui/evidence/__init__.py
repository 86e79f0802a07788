"""The laboratory tests, and the statistics of each method against them."""
