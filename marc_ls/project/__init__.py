"""What stands between the records and the user: files, settings, and running a job on them."""
