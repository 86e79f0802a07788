"""What is read from and written to disk: projects, schedules, test results, DXF and the profile."""
