"""The list of the job's connections."""
